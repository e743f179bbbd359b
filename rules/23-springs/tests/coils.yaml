given: |
  :coil a lg:Part ; lg:shape :wound ; lg:volume 150.0 .
  :wound lg:sweep [ lg:diameter 1.0 ; lg:taperedShare 0.0 ] ; lg:coil :turns .
  :turns lg:diameter 10.0 ; lg:length 20.0 .
  :end a lg:Part ; lg:shape :turn ; lg:volume 25.0 .
  :turn lg:size 11.0 ; lg:sweep [ lg:diameter 1.0 ; lg:closedPath false ] .
  :joint lg:involvesPart :coil, :end .
cases:
  - name: plain ends make a compression spring, and its end coil goes with it
    given: ":turns lg:coilTurns 6.0 ; lg:hookReach 0.0 ; lg:legReach 0.0 ."
    expect:
      - ':coil lg:elementKind lg:CompressionSpringKind ; lg:elementSize "wire Ø1, mean Ø10 × 20, 6 turns"'
      - ":end lg:elementKind lg:CompressionSpringKind ; lg:proposal/lg:proposes lg:NoCategory"
  - name: hooks make a tension spring
    given: ":turns lg:coilTurns 6.0 ; lg:hookReach 9.0 ; lg:legReach 0.0 ."
    expect: ":coil lg:elementKind lg:TensionSpringKind"
  - name: legs make a torsion spring
    given: ":turns lg:coilTurns 6.0 ; lg:hookReach 0.0 ; lg:legReach 15.0 ."
    expect: ":coil lg:elementKind lg:TorsionSpringKind"
  - name: one turn is no spring
    given: ":turns lg:coilTurns 1.0 ; lg:hookReach 0.0 ; lg:legReach 0.0 . :rope lg:elementKind lg:CableKind ."
    reject: [":coil lg:elementKind ?any", ":end lg:elementKind ?any", ":rope lg:proposal ?any"]
  - name: the user’s word overrides the shape
    given: ":turns lg:coilTurns 6.0 ; lg:hookReach 0.0 ; lg:legReach 0.0 . :coil lg:declaredElement lg:NoElement ."
    reject: ":coil lg:elementKind ?any"
