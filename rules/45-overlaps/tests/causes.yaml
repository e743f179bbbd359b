given: |
  :it a lg:Overlap ; lg:firstPart :a ; lg:secondPart :b .
cases:
  - name: a screw in a tap-drill hole
    given: |
      :it lg:depth 0.5 .
      :a lg:category lg:Screw ; lg:stem [ lg:diameter 6.0 ] ; lg:seat [ lg:host :b ; lg:diameter 5.0 ; lg:offset 0.0 ] .
    expect: ":it lg:cause lg:ThreadEngagement"
  - name: a screw that cuts the side of its hole is a clash
    given: |
      :it lg:depth 1.7 .
      :a lg:category lg:Screw ; lg:stem [ lg:diameter 6.0 ] ; lg:seat [ lg:host :b ; lg:diameter 6.6 ; lg:offset 2.0 ] .
    reject: ":it lg:cause ?any"
  - name: a custom spindle in its tapped hole
    given: ":it lg:volume 100.0 ; lg:sleeve [ lg:shaftDiameter 16.0 ; lg:holeDiameter 14.0 ; lg:volume 100.0 ] ."
    expect: ":it lg:cause lg:ThreadEngagement"
    reject: ":it lg:cause lg:PressFit"
  - name: a press fit
    given: ":it lg:volume 10.0 ; lg:sleeve [ lg:shaftDiameter 20.04 ; lg:holeDiameter 20.0 ; lg:volume 10.0 ] ."
    expect: ":it lg:cause lg:PressFit"
  - name: a press fit does not excuse a clash of the same parts
    given: ":it lg:volume 400.0 ; lg:sleeve [ lg:shaftDiameter 20.04 ; lg:holeDiameter 20.0 ; lg:volume 10.0 ] ."
    reject: ":it lg:cause ?any"
  - name: modelled threads out of phase
    given: |
      :it lg:depth 0.4 .
      :a lg:shape [ lg:feature [ a lg:ModelledThread ; lg:pitch 1.0 ] ] ; lg:seat [ lg:host :b ] .
    expect: ":it lg:cause lg:ThreadEngagement"
  - name: threads sunk deeper than their pitch are a clash
    given: |
      :it lg:depth 2.5 .
      :a lg:shape [ lg:feature [ a lg:ModelledThread ; lg:pitch 1.0 ] ] ; lg:seat [ lg:host :b ] .
    reject: ":it lg:cause ?any"
  - name: a heat-set insert
    given: ":a lg:category lg:Insert ."
    expect: ":it lg:cause lg:PressFit"
  - name: a set screw's point
    given: |
      :set lg:leader :a ; lg:pressesOn :b .
      :a lg:stem [ lg:diameter 6.0 ] ; lg:stop [ lg:host :b ; lg:gap -0.3 ] .
    expect: ":it lg:cause lg:PressFit"
  - name: a screw in solid material
    given: ":set lg:leader :a ; lg:holds :b . :a lg:seat [ lg:host :b ; lg:diameter 0.0 ] ."
    expect: ":it lg:cause lg:UndrawnHole"
  - name: a set screw sunk 4 mm into its shaft neither bites nor makes a hole
    given: |
      :set lg:leader :a ; lg:pressesOn :b ; lg:holds :b .
      :a lg:stem [ lg:diameter 6.0 ] ; lg:stop [ lg:host :b ; lg:gap -4.0 ] ; lg:seat [ lg:host :b ; lg:diameter 0.0 ] .
    reject: ":it lg:cause ?any"
  - name: an O-ring in its groove
    given: ":a lg:category lg:ORing ."
    expect: ":it lg:cause lg:ElasticSqueeze"
  - name: gears out of phase
    given: |
      :it lg:depth 1.0 . :a lg:shape :gear . :b lg:shape :gear .
      :gear lg:feature [ a lg:Toothing ; lg:module 2.0 ] .
    expect: ":it lg:cause lg:ToothMesh"
  - name: gears sunk beyond their teeth are a clash
    given: |
      :it lg:depth 8.0 . :a lg:shape :gear . :b lg:shape :gear .
      :gear lg:feature [ a lg:Toothing ; lg:module 2.0 ] .
    reject: ":it lg:cause ?any"
  - name: a 1:100 key in a level keyway
    given: ":it lg:depth 0.7 . :a lg:subcategory lg:TaperKey ; lg:stem [ lg:length 80.0 ] ."
    expect: ":it lg:cause lg:PressFit"
  - name: a taper key with no keyway is a clash
    given: ":it lg:depth 4.0 . :a lg:subcategory lg:TaperKey ; lg:stem [ lg:length 80.0 ] ."
    reject: ":it lg:cause ?any"
  - name: a screw that grazes one wall of its slot
    given: |
      :it lg:depth 0.1 .
      :a lg:category lg:Screw ; lg:stem [ lg:diameter 3.0 ] ; lg:seat [ lg:host :b ; lg:diameter 3.4 ; lg:offset 0.3 ] .
    expect: ":it lg:cause lg:ThreadEngagement"
  - name: a tenth of a millimetre is slight between plates
    given: ":it lg:depth 0.1 . :a lg:shape [ lg:size 80.0 ] . :b lg:shape [ lg:size 40.0 ] ."
    expect: ":it a lg:SlightOverlap"
  - name: but not in a watch
    given: ":it lg:depth 0.1 . :a lg:shape [ lg:size 20.0 ] . :b lg:shape [ lg:size 2.0 ] ."
    reject: ":it a lg:SlightOverlap"
