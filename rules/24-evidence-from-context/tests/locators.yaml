given: |
  :bar lg:basicForm lg:SlenderBar ; lg:bar [ lg:width 8 ; lg:height 7 ; lg:length 22 ] ;
    lg:envelope [ lg:length 7 ; lg:diameter 24 ; lg:crossHoles 0 ; lg:sideHoles 0 ] .
  :it a lg:Part .
cases:
  - name: a bar in a keyseat, between shaft and hub, is a key; one that lies about is not
    given: |
      :it lg:shape :bar ; lg:touches :shaft, :hub ; lg:centroid [ lg:x 12 ; lg:y 0 ; lg:z 5 ] .
      :shaft lg:shape [ lg:feature [ a lg:Keyseat ; lg:width 8 ] ] .
      [] lg:involvesPart :it, :shaft .
      [] lg:innerPart :shaft ; lg:involvesPart :shaft, :hub ; lg:contactKind lg:CylindricalContact ; lg:diameter 25 ;
        lg:frame [ lg:x 0 ; lg:y 0 ; lg:z 0 ; lg:dx 0 ; lg:dy 0 ; lg:dz 1 ] .
      :strip a lg:Part ; lg:shape [ lg:basicForm lg:SlenderBar ; lg:bar [ lg:width 8 ; lg:height 7 ; lg:length 40 ] ] .
    expect: ":it lg:proposal ?one, ?other . ?one lg:proposes lg:Key . ?other lg:proposes lg:Key FILTER (?one != ?other)"
    reject: ":strip lg:proposal ?any"
  - name: a buried rod is a pin; one that stands out is not
    given: |
      :it lg:shape :rod ; lg:seat :first, [ lg:host :base ; lg:diameter 6 ; lg:seatStart 10 ; lg:length 14 ] .
      :post a lg:Part ; lg:shape :rod ; lg:seat :first, [ lg:host :base ; lg:diameter 6 ; lg:seatStart 10 ; lg:length 2 ] .
      :first lg:host :lid ; lg:diameter 6 ; lg:seatStart 0 ; lg:length 10 .
      :rod lg:basicForm lg:PlainRod ; lg:envelope [ lg:crossHoles 0 ; lg:outerGrooves 0 ] ; lg:sizeMatch [ lg:ofCategory lg:Pin ; lg:misfit 0 ] ;
        lg:shank [ lg:diameter 6 ; lg:length 24 ; lg:evenness 1 ; lg:taper 0 ] .
    expect: ":it lg:proposal/lg:proposes lg:Pin"
    reject: ":post lg:proposal ?any"
  - name: a plain ring in a bore is a bearing only at a bearing's exact size
    given: |
      :it lg:shape [ lg:basicForm lg:RoundRing ; lg:shank [ lg:diameter 22 ] ; lg:axialBore [ lg:minorDiameter 8 ] ;
        lg:sizeMatch [ lg:ofCategory lg:Bearing ; lg:misfit 0 ; lg:standardSize [ rdfs:label "608" ] ] ] .
      [] lg:innerPart :it ; lg:diameter 22 .
      :spacer a lg:Part ; lg:shape [ lg:basicForm lg:RoundRing ; lg:shank [ lg:diameter 22 ] ; lg:axialBore [ lg:minorDiameter 8.4 ] ;
        lg:sizeMatch [ lg:ofCategory lg:Bearing ; lg:misfit 0.05 ; lg:standardSize [ rdfs:label "608" ] ] ] .
      [] lg:innerPart :spacer ; lg:diameter 22 .
    expect: ":it lg:proposal/lg:proposes lg:Bearing"
    reject: ":spacer lg:proposal/lg:proposes lg:Bearing"
