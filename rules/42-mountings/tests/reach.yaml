given: |
  :liaison lg:mounting :holes .
  :holes a lg:Mounting ; lg:occupant :screw ; lg:involvesPart :lid, :base ; lg:frame [ lg:x 0.0 ; lg:y 0.0 ; lg:z 14.0 ] .
  :screw lg:category lg:Screw ; lg:seat [ lg:host :lid ; lg:seatStart 6.0 ] ;
      lg:stem [ lg:headed true ; lg:frame [ lg:x 0.0 ; lg:y 0.0 ; lg:z 0.0 ; lg:dx 0.0 ; lg:dy 0.0 ; lg:dz 1.0 ] ] .
  :set lg:leader :screw ; lg:holds :lid .
cases:
  - name: a screw in the first hole only falls short
    expect: ":screw lg:fallsShortOf :holes"
  - name: one in both does not
    given: ":set lg:holds :base ."
    reject: ":screw lg:fallsShortOf :holes"
