given: |
  :rod a lg:Rod ; rdfs:label "Ø8" ; lg:ofPart :bar ; lg:diameter 8.0 ; lg:rodFit :fit .
  :fit a lg:RodFit ; lg:ofPart :block ; lg:frame :axis ; lg:length 15.0 ; lg:groupLength 15.0 ; lg:abutsRod false ; lg:slidingGroup 1 .
  :bar rdfs:label "bar" . :block rdfs:label "block" .
cases:
  - name: a coarse thread with room to travel drives, and gives the lead
    given: ":fit lg:lead 8.0 ; lg:freeTravel 100.0 ."
    expect:
      - "?drive a lg:ScrewDrive ; lg:drivingScrew :bar ; lg:drivenNut :block ; lg:frame :axis ; lg:lead 8.0"
      - ':bar lg:elementKind lg:LeadScrewKind ; lg:elementSize "Ø8"'
      - ":block lg:proposal [ lg:proposes lg:NoCategory ]"
  - name: a fine nut on studding that nothing turns does not
    given: ":fit lg:lead 1.25 ; lg:freeTravel 100.0 ; lg:shorterTravel 30.0 ; lg:diameter 6.8 ; lg:guidedAlongRod false ."
    reject:
      - ":fit lg:nutWeight ?any"
      - ":rod lg:drivesThrough ?any"
      - "?drive a lg:ScrewDrive"
      - ":bar lg:elementKind ?any"
      - ":bar lg:proposal ?any"
  - name: a turning rod drives a bore of its core diameter
    given: ':rod lg:turnedBy "a knob" . :fit lg:diameter 6.5 ; lg:freeTravel 100.0 ; lg:shorterTravel 30.0 .'
    expect: "?drive lg:drivenNut :block"
    reject: "?drive lg:lead ?any"
  - name: a turning rod drives a guided, flanged nut
    given: |
      :rod lg:turnedBy "a knob" . :fit lg:freeTravel 100.0 ; lg:shorterTravel 30.0 ; lg:guidedAlongRod true ; lg:guidedBy :rail .
      :block lg:shape [ lg:envelope [ lg:sideHoles 4 ] ; lg:head [] ; lg:axialBore [] ] ;
          lg:definition [ lg:nameClue [ lg:pointsTo lg:Nut ] ] .
    expect: [":fit lg:nutWeight 70, 60, 50", "?drive lg:drivenNut :block"]
  - name: a guide rod drives nothing
    given: ":fit lg:freeTravel 100.0 ; lg:shorterTravel 30.0 ; lg:guidedAlongRod true ; lg:guidedBy :rail ; lg:diameter 8.0 ."
    reject: "?drive a lg:ScrewDrive"
  - name: two plain bores that tie are bearings
    given: |
      :rod lg:turnedBy "a pulley" ; lg:rodFit :twin . :fit lg:freeTravel 100.0 ; lg:shorterTravel 30.0 ; lg:guidedAlongRod true ; lg:guidedBy :rail .
      :twin a lg:RodFit ; lg:ofPart :other ; lg:length 15.0 ; lg:groupLength 15.0 ; lg:abutsRod false ; lg:slidingGroup 2 ;
          lg:freeTravel 100.0 ; lg:shorterTravel 30.0 ; lg:guidedAlongRod true ; lg:guidedBy :rail .
    reject: "?drive a lg:ScrewDrive"
  - name: a rod that is declared a lead screw drives the bore that can travel
    given: ":bar lg:declaredElement lg:LeadScrewKind . :fit lg:freeTravel 100.0 ; lg:shorterTravel 30.0 ."
    expect: "?drive lg:drivenNut :block"
  - name: a rod that is declared to be none does not
    given: ":bar lg:declaredElement lg:NoElement . :fit lg:lead 8.0 ; lg:freeTravel 100.0 ."
    reject: "?drive a lg:ScrewDrive"
  - name: a chassis does not travel along its axle, though a second axle guides it
    given: |
      :rod lg:turnedBy "a wheel" .
      :fit lg:freeTravel 100.0 ; lg:shorterTravel 30.0 ; lg:guidedAlongRod true ; lg:guidedBy :axle .
      [] lg:ofPart :axle ; lg:turnedBy "a wheel" .
    reject: "?drive a lg:ScrewDrive"
  - name: a flanged nut that is parked against a bracket is not driven, though one on another rod is
    given: |
      :rod lg:turnedBy "a knob" . :fit lg:freeTravel 100.0 ; lg:shorterTravel 30.0 ; lg:guidedAlongRod true .
      :block lg:shape [ lg:envelope [ lg:sideHoles 4 ] ; lg:head [] ; lg:axialBore [] ] ;
          lg:definition [ lg:nameClue [ lg:pointsTo lg:Nut ] ] .
      :stud a lg:Rod ; rdfs:label "Ø8" ; lg:ofPart :tie ; lg:diameter 8.0 ; lg:turnedBy "a knob" ; lg:rodFit :clamp .
      :clamp a lg:RodFit ; lg:ofPart :block ; lg:length 15.0 ; lg:groupLength 15.0 ; lg:abutsRod false ;
          lg:slidingGroup 1 ; lg:freeTravel 4.0 ; lg:shorterTravel 0.0 ; lg:guidedAlongRod true .
    expect: ":rod lg:drivesThrough :fit"
    reject:
      - ":clamp lg:nutWeight ?any"
      - ":stud lg:drivesThrough ?any"
      - "?drive lg:drivingScrew :tie"
      - ":tie lg:elementKind ?any"
      - ":tie lg:proposal ?any"
