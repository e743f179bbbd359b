given: |
  :a a lg:Part ; lg:id "a" ; rdfs:label "a" ; lg:shape [ lg:size 100.0 ] .
  :b a lg:Part ; lg:id "b" ; rdfs:label "b" ; lg:shape [ lg:size 50.0 ] .
  :holes a lg:Mounting ; lg:firstPart :a ; lg:secondPart :b ; lg:diameter 6.0 ; lg:wideDiameter 6.0 ; lg:blindEnds 0 .
cases:
  - name: eyes half a millimetre apart were mated
    given: ":holes lg:gap 0.5 ; lg:alike 1 ; lg:otherwiseConnected false ."
    expect: [":holes a lg:SpacedMounting", "?liaison lg:firstPart :a ; lg:secondPart :b"]
  - name: eyes that are further apart than they are wide were not
    given: ":holes lg:gap 8.0 ; lg:alike 1 ; lg:otherwiseConnected false ."
    reject: [":holes a lg:SpacedMounting", ":a lg:liaisesWith :b"]
  - name: a rotor's holes line up with its housing's by chance
    given: ":holes lg:gap 1.0 ; lg:alike 4 ; lg:otherwiseConnected true ."
    reject: ":holes a lg:SpacedMounting"
  - name: flanges on one shaft that nearly touch are bolted
    given: ":holes lg:gap 0.2 ; lg:alike 4 ; lg:otherwiseConnected true ."
    expect: ":holes a lg:SpacedMounting"
  - name: a shallow overlap relates its parts
    given: "[] a lg:Overlap ; lg:firstPart :a ; lg:secondPart :b ; lg:depth 0.5 ."
    expect: ":a lg:liaisesWith :b"
  - name: a clash does not
    given: "[] a lg:Overlap ; lg:firstPart :a ; lg:secondPart :b ; lg:depth 5.0 ."
    reject: ":a lg:liaisesWith :b"
  - name: a weld bead is related to what it is sunk into, however deep
    given: ":b a lg:WeldBead . [] a lg:Overlap ; lg:firstPart :a ; lg:secondPart :b ; lg:depth 5.0 ."
    expect: ":a lg:liaisesWith :b"
  - name: a lead screw is related to its nut
    given: "[] a lg:ScrewDrive ; lg:drivingScrew :a ; lg:drivenNut :b ."
    expect: ":a lg:liaisesWith :b"
  - name: a catalogue nut is no end of a liaison
    given: ":b lg:category lg:Nut . [] a lg:ScrewDrive ; lg:drivingScrew :a ; lg:drivenNut :b ."
    reject: ":a lg:liaisesWith :b"
