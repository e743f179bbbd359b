stages: 30-31
given: |
  :screw a lg:StandardPart ; lg:category lg:Screw ; lg:stem :stem ; lg:seat :first .
  :stem lg:diameter 6.0 ; lg:length 36.0 ; lg:frame :axis .
  :axis lg:x 0.0 ; lg:y 0.0 ; lg:z 0.0 ; lg:dx 0.0 ; lg:dy 0.0 ; lg:dz 1.0 .
  :first lg:host :lid ; lg:seatStart 6.0 ; lg:seatEnd 14.0 ; lg:diameter 6.6 .
  :second lg:host :base . :base lg:id "base" .
cases:
  - name: a screw holds a clearance hole and threads into a tapped one
    given: |
      :stem lg:headed true . :screw lg:seat :second .
      :second lg:seatStart 14.0 ; lg:seatEnd 36.0 ; lg:diameter 5.0 .
    expect: ["?set lg:holds :lid, :base", ":screw lg:threadedInto :base"]
    reject: ":screw lg:threadedInto :lid"
  - name: it holds a part whose hole is not drawn, but not one that its tip dents
    given: |
      :stem lg:headed true . :screw lg:seat :second .
      :second lg:seatStart 14.0 ; lg:seatEnd 15.0 ; lg:diameter 0.0 .
      :other a lg:StandardPart ; lg:category lg:Screw ; lg:stem :stem ;
          lg:seat [ lg:host :wall ; lg:seatStart 35.5 ; lg:seatEnd 36.0 ; lg:diameter 0.0 ] .
    expect: "?set lg:holds :base"
    reject: "?set lg:holds :wall"
  - name: it does not hold what its tip enters beyond the nut
    given: |
      :stem lg:headed true . :screw lg:seat :second, :third .
      :third lg:host :nut ; lg:seatStart 14.0 ; lg:seatEnd 19.0 ; lg:diameter 5.0 .
      :nut a lg:StandardPart ; lg:category lg:Nut .
      :second lg:seatStart 25.0 ; lg:seatEnd 36.0 ; lg:diameter 7.0 .
    expect: ":screw lg:threadedInto :nut"
    reject: ["?set lg:holds :base", "?set lg:carries :base"]
  - name: it carries a part that runs closely on it beyond the nut
    given: |
      :stem lg:headed true . :screw lg:seat :second, :third .
      :third lg:host :nut ; lg:seatStart 14.0 ; lg:seatEnd 19.0 ; lg:diameter 5.0 .
      :nut a lg:StandardPart ; lg:category lg:Nut .
      :second lg:seatStart 20.0 ; lg:seatEnd 36.0 ; lg:diameter 6.4 .
    expect: "?set lg:holds :base ; lg:carries :base"
    reject: "?set lg:carries :lid"
  - name: it holds the part that its insert is set in
    given: |
      :stem lg:headed true . :screw lg:seat :third .
      :third lg:host :insert ; lg:seatStart 14.0 ; lg:seatEnd 24.0 ; lg:diameter 5.0 .
      :insert a lg:StandardPart ; lg:category lg:Insert .
      :fit lg:innerPart :insert ; lg:involvesPart :insert, :base .
    expect: "?set lg:leader :screw ; lg:holds :lid, :base"
  - name: its head holds what it bears on, but not a cover that lies on top
    given: |
      :stem lg:headed true .
      :under lg:involvesPart :screw, :base ; lg:contactKind lg:PlanarContact ;
          lg:frame [ lg:x 0.0 ; lg:y 0.0 ; lg:z 6.0 ; lg:dx 0.0 ; lg:dy 0.0 ; lg:dz 1.0 ] .
      :over lg:involvesPart :screw, :cover ; lg:contactKind lg:PlanarContact ; lg:frame :axis .
      :other a lg:StandardPart ; lg:category lg:Screw ; lg:stem :stem .
      :alsoOver lg:involvesPart :other, :cover ; lg:contactKind lg:PlanarContact ; lg:frame :axis .
    expect: "?set lg:holds :base"
    reject: "?set lg:holds :cover"
  - name: a headless screw that reaches a shaft is a tight set screw
    given: ":stem lg:headed false . :screw lg:stop [ lg:host :shaft ; lg:atTip true ; lg:gap 0.0 ] ."
    expect: "?set lg:pressesOn :shaft ; lg:tight true ; lg:holds :lid, :shaft"
  - name: one that is backed off is loose, and holds what a headed screw would only point at
    given: |
      :stem lg:headed false . :screw lg:stop [ lg:host :shaft ; lg:atTip true ; lg:gap 2.0 ] .
      :bolt a lg:StandardPart ; lg:category lg:Screw ; lg:seat :first ; lg:stop [ lg:host :wheel ; lg:atTip true ; lg:gap 2.0 ] ;
          lg:stem [ lg:diameter 6.0 ; lg:length 36.0 ; lg:frame :axis ; lg:headed true ] .
    expect: ["?set lg:pressesOn :shaft ; lg:tight false", "?set lg:holds :shaft"]
    reject: "?set lg:holds :wheel"
  - name: a headed screw that only points at a part is no set screw
    given: ":stem lg:headed true . :screw lg:stop [ lg:host :shaft ; lg:atTip true ; lg:gap 2.0 ] ."
    reject: ["?set lg:pressesOn ?part", ":screw lg:threadedInto ?part"]
  - name: a screw with no measurable shank holds what it touches
    given: ":lump a lg:StandardPart ; lg:category lg:Screw ; lg:touches :base . :screw lg:touches :cover ."
    expect: "?set lg:leader :lump ; lg:holds :base"
    reject: "?set lg:holds :cover"
