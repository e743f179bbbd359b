given: |
  :liaison lg:firstPart :a ; lg:secondPart :b ; lg:fasteningSet :set ; lg:mounting :holes .
  :a lg:id "a" . :b lg:id "b" .
  :set a lg:FasteningSet ; lg:leader :screw ; lg:frame :screwAxis .
  :screw lg:stem [ lg:diameter 6.0 ] ;
      lg:seat [ lg:host :a ; lg:seatStart 6.0 ; lg:frame :underHead ], [ lg:host :b ; lg:seatStart 14.0 ; lg:frame :between ] .
  :holes a lg:EmptyMounting ; lg:diameter 6.6 ; lg:blindEnds 1 ; lg:frame :holeAxis .
  :screwAxis lg:x 0.0 ; lg:y 0.0 ; lg:z 0.0 ; lg:dx 0.0 ; lg:dy 0.0 ; lg:dz 1.0 .
  :holeAxis lg:x 30.0 ; lg:y 0.0 ; lg:z 14.0 ; lg:dx 0.0 ; lg:dy 0.0 ; lg:dz 1.0 .
  :declared a lg:DeclaredJoining .
cases:
  - name: a modelled screw joins where the parts meet, and empty holes imply another
    given: ":set lg:method lg:Bolting ."
    expect:
      - ":liaison lg:joining [ lg:realisedBy :set ; lg:method lg:Bolting ; lg:frame :between ]"
      - ":liaison lg:joining [ lg:presumed true ; lg:method lg:Bolting ; lg:frame :holeAxis ]"
    reject: "?joining lg:frame :underHead ; a lg:Joining"
  - name: a screw that only carries a part is its pin
    given: ":set lg:method lg:Bolting ; lg:carries :b ."
    expect: ":liaison lg:joining [ lg:realisedBy :set ; lg:method lg:Pinning ]"
    reject: ":liaison lg:joining [ lg:realisedBy :set ; lg:method lg:Bolting ]"
  - name: presuming can be switched off
    given: ":run lg:presumesFasteners false ."
    reject: "?joining lg:presumed true"
  - name: a declared bolt on the modelled one counts once
    given: |
      :set lg:method lg:Bolting . :liaison lg:joining :declared .
      :declared lg:method lg:Bolting ; lg:frame [ lg:x 0.5 ; lg:y 0.0 ; lg:z 14.0 ; lg:dx 0.0 ; lg:dy 0.0 ; lg:dz -1.0 ] .
    expect: [":declared lg:realisedBy :set", "?joining lg:presumed true"]
    reject: "?joining lg:realisedBy :set . FILTER (?joining != :declared)"
  - name: a declared rivet in the empty holes replaces the presumed bolt
    given: |
      :set lg:method lg:Bolting . :liaison lg:joining :declared .
      :declared lg:method lg:Riveting ; lg:frame :holeAxis .
    expect: ":declared lg:standsFor :holes"
    reject: ["?joining lg:presumed true", ":declared lg:realisedBy :set"]
  - name: a declared loose set screw overrides the drawn one
    given: |
      :set lg:method lg:SetScrewing ; lg:tight true . :liaison lg:joining :declared .
      :declared lg:method lg:SetScrewing ; lg:tight false .
    expect: ":declared lg:standsFor :set"
    reject: [":liaison lg:joining [ lg:tight true ]", ":declared lg:standsFor :holes"]
  - name: welded parts need no bolt
    given: ":liaison lg:joining :declared . :declared lg:method lg:Welding ."
    expect: ":declared lg:standsFor :holes"
    reject: "?joining lg:presumed true"
