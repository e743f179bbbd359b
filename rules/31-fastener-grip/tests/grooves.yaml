given: |
  :set a lg:FasteningSet ; lg:leader :it ; lg:holds :shaft .
  :it lg:stem :stem . :stem lg:frame :here .
  :here lg:x 0.0 ; lg:y 0.0 ; lg:z 0.0 ; lg:dx 0.0 ; lg:dy 0.0 ; lg:dz 1.0 .
  :yonder lg:x 0.0 ; lg:y 0.0 ; lg:z 60.0 ; lg:dx 0.0 ; lg:dy 0.0 ; lg:dz 1.0 .
  :near lg:innerPart :shaft ; lg:involvesPart :shaft, :hub ; lg:contactKind lg:CylindricalContact ;
      lg:length 20.0 ; lg:diameter 20.0 ; lg:frame :here .
  :far lg:innerPart :shaft ; lg:involvesPart :shaft, :pulley ; lg:contactKind lg:CylindricalContact ;
      lg:length 20.0 ; lg:diameter 20.0 ; lg:frame :yonder .
cases:
  - name: a loose key drives the hub over it, and no other
    given: |
      :it lg:category lg:Key . :stem lg:length 16.0 .
      :hub lg:shape :keyed . :pulley lg:shape :keyed . :keyed lg:feature [ a lg:Keyway ] .
    expect: ":set lg:holds :hub"
    reject: ":set lg:holds :pulley"
  - name: it does not drive a hub with no keyway
    given: ":it lg:category lg:Key . :stem lg:length 16.0 . :pulley lg:shape [ lg:feature [ a lg:Keyway ] ] ."
    reject: [":set lg:holds :hub", ":set lg:holds :pulley"]
  - name: an O-ring seals the fit that its groove is in, and no other
    given: ":it lg:category lg:ORing ; lg:shape [ lg:size 28.0 ] . :stem lg:length 2.0 ."
    expect: ":set lg:holds :hub"
    reject: ":set lg:holds :pulley"
  - name: one of twice the diameter does not seal that fit
    given: ":it lg:category lg:ORing ; lg:shape [ lg:size 56.0 ] . :stem lg:length 2.0 ."
    reject: ":set lg:holds :hub"
