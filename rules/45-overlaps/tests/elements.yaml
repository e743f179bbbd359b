given: |
  :it a lg:Overlap ; lg:firstPart :a ; lg:secondPart :b .
  :a lg:shape :shapeA . :shapeA lg:envelope :envelopeA .
cases:
  - name: gears out of phase
    given: |
      :shapeA lg:feature :teeth . :b lg:shape [ lg:feature :teeth ] .
      :teeth a lg:Toothing ; lg:module 2.0 ; lg:tipDiameter 44.0 ; lg:rootDiameter 35.0 .
      :it lg:region :here .
      :here a lg:OverlapRegion ; lg:depth 1.0 ; lg:regionThickness 1.0 ; lg:volume 10.0 ; lg:regionPieces 1 ;
          lg:extent [ lg:ofPart :a ; lg:extentAbout :teeth ; lg:leastRadius 18.00 ; lg:greatestRadius 22.00 ;
              lg:extentStart 0.0 ; lg:extentEnd 10.0 ; lg:leanFromAxis 90.0 ; lg:wrap 360.0 ] .
    expect: ":it lg:cause lg:ToothMesh"
    reject: ":it lg:worstRegion ?any"
  - name: gears out of phase, and a clash of the same parts elsewhere
    given: |
      :shapeA lg:feature :teeth . :b lg:shape [ lg:feature :teeth ] .
      :teeth a lg:Toothing ; lg:module 2.0 ; lg:tipDiameter 44.0 ; lg:rootDiameter 35.0 .
      :it lg:region :here .
      :here a lg:OverlapRegion ; lg:depth 1.0 ; lg:regionThickness 1.0 ; lg:volume 10.0 ; lg:regionPieces 1 ;
          lg:extent [ lg:ofPart :a ; lg:extentAbout :teeth ; lg:leastRadius 18.00 ; lg:greatestRadius 22.00 ;
              lg:extentStart 0.0 ; lg:extentEnd 10.0 ; lg:leanFromAxis 90.0 ; lg:wrap 360.0 ] .
      :it lg:region :there .
      :there a lg:OverlapRegion ; lg:depth 1.0 ; lg:regionThickness 1.0 ; lg:volume 10.0 ; lg:regionPieces 1 ;
          lg:extent [ lg:ofPart :a ; lg:extentAbout :teeth ; lg:leastRadius 8.00 ; lg:greatestRadius 22.00 ;
              lg:extentStart 0.0 ; lg:extentEnd 1.0 ; lg:leanFromAxis 0.0 ; lg:wrap 360.0 ] .
    expect: [":here lg:cause lg:ToothMesh", ":it lg:worstRegion :there"]
    reject: ":it lg:cause ?any"
  - name: gears sunk beyond their teeth are a clash
    given: |
      :shapeA lg:feature :teeth . :b lg:shape [ lg:feature :teeth ] .
      :teeth a lg:Toothing ; lg:module 2.0 ; lg:tipDiameter 44.0 ; lg:rootDiameter 35.0 .
      :it lg:region :here .
      :here a lg:OverlapRegion ; lg:depth 8.0 ; lg:regionThickness 8.0 ; lg:volume 10.0 ; lg:regionPieces 1 ;
          lg:extent [ lg:ofPart :a ; lg:extentAbout :teeth ; lg:leastRadius 14.00 ; lg:greatestRadius 22.00 ;
              lg:extentStart 0.0 ; lg:extentEnd 10.0 ; lg:leanFromAxis 90.0 ; lg:wrap 360.0 ] .
    reject: ":it lg:cause ?any"
  - name: gear blanks at their tip circles
    given: |
      :mesh a lg:GearMesh ; lg:firstPart :a ; lg:secondPart :b ; lg:gear [ lg:module 1.5 ] .
      :it lg:region :here .
      :here a lg:OverlapRegion ; lg:depth 3.0 ; lg:regionThickness 3.0 ; lg:volume 10.0 ; lg:regionPieces 1 ;
          lg:extent [ lg:ofPart :a ; lg:extentAbout :envelopeA ; lg:leastRadius 16.50 ; lg:greatestRadius 19.50 ;
              lg:extentStart 0.0 ; lg:extentEnd 8.0 ; lg:leanFromAxis 90.0 ; lg:wrap 360.0 ] .
    expect: ":it lg:cause lg:ToothMesh"
    reject: ":it lg:worstRegion ?any"
  - name: gear blanks at their tip circles, and a clash of the same parts elsewhere
    given: |
      :mesh a lg:GearMesh ; lg:firstPart :a ; lg:secondPart :b ; lg:gear [ lg:module 1.5 ] .
      :it lg:region :here .
      :here a lg:OverlapRegion ; lg:depth 3.0 ; lg:regionThickness 3.0 ; lg:volume 10.0 ; lg:regionPieces 1 ;
          lg:extent [ lg:ofPart :a ; lg:extentAbout :envelopeA ; lg:leastRadius 16.50 ; lg:greatestRadius 19.50 ;
              lg:extentStart 0.0 ; lg:extentEnd 8.0 ; lg:leanFromAxis 90.0 ; lg:wrap 360.0 ] .
      :it lg:region :there .
      :there a lg:OverlapRegion ; lg:depth 0.5 ; lg:regionThickness 0.5 ; lg:volume 10.0 ; lg:regionPieces 1 ;
          lg:extent [ lg:ofPart :a ; lg:extentAbout :envelopeA ; lg:leastRadius 9.00 ; lg:greatestRadius 19.50 ;
              lg:extentStart 8.0 ; lg:extentEnd 8.5 ; lg:leanFromAxis 0.0 ; lg:wrap 360.0 ] .
    expect: [":here lg:cause lg:ToothMesh", ":it lg:worstRegion :there"]
    reject: ":it lg:cause ?any"
  - name: a plain belt in the teeth of its pulley
    given: |
      :b a lg:Belt .
      :it lg:region :here .
      :here a lg:OverlapRegion ; lg:depth 2.0 ; lg:regionThickness 2.0 ; lg:volume 10.0 ; lg:regionPieces 1 ;
          lg:extent [ lg:ofPart :a ; lg:extentAbout :envelopeA ; lg:leastRadius 20.00 ; lg:greatestRadius 22.00 ;
              lg:extentStart 1.5 ; lg:extentEnd 10.5 ; lg:leanFromAxis 90.0 ; lg:wrap 360.0 ] .
    expect: ":it lg:cause lg:BeltEngagement"
    reject: ":it lg:worstRegion ?any"
  - name: a plain belt in the teeth of its pulley, and a clash of the same parts elsewhere
    given: |
      :b a lg:Belt .
      :it lg:region :here .
      :here a lg:OverlapRegion ; lg:depth 2.0 ; lg:regionThickness 2.0 ; lg:volume 10.0 ; lg:regionPieces 1 ;
          lg:extent [ lg:ofPart :a ; lg:extentAbout :envelopeA ; lg:leastRadius 20.00 ; lg:greatestRadius 22.00 ;
              lg:extentStart 1.5 ; lg:extentEnd 10.5 ; lg:leanFromAxis 90.0 ; lg:wrap 360.0 ] .
      :it lg:region :there .
      :there a lg:OverlapRegion ; lg:depth 6.5 ; lg:regionThickness 6.5 ; lg:volume 10.0 ; lg:regionPieces 1 ;
          lg:passesThrough true ;
          lg:extent [ lg:ofPart :a ; lg:extentAbout :envelopeA ; lg:leastRadius 20.00 ; lg:greatestRadius 23.50 ;
              lg:extentStart 12.0 ; lg:extentEnd 14.0 ; lg:leanFromAxis 0.0 ; lg:wrap 360.0 ] .
    expect: [":here lg:cause lg:BeltEngagement", ":it lg:worstRegion :there"]
    reject: ":it lg:cause ?any"
  - name: a weld bead in its parent metal
    given: |
      :a a lg:WeldBead .
      :it lg:region :here .
      :here a lg:OverlapRegion ; lg:depth 2.0 ; lg:regionThickness 2.0 ; lg:volume 10.0 ; lg:regionPieces 1 .
    expect: ":it lg:cause lg:WeldFusion"
    reject: ":it lg:worstRegion ?any"
  - name: a weld bead in its parent metal, and a clash of the same parts elsewhere
    given: |
      :a a lg:WeldBead .
      :it lg:region :here .
      :here a lg:OverlapRegion ; lg:depth 2.0 ; lg:regionThickness 2.0 ; lg:volume 10.0 ; lg:regionPieces 1 .
      :it lg:region :there .
      :there a lg:OverlapRegion ; lg:depth 9.0 ; lg:regionThickness 9.0 ; lg:volume 10.0 ; lg:regionPieces 1 ;
          lg:passesThrough true .
    expect: [":here lg:cause lg:WeldFusion", ":it lg:worstRegion :there"]
    reject: ":it lg:cause ?any"
  - name: a lead screw in a plain nut, and its collar sunk into that nut
    given: |
      [] lg:drivingScrew :a ; lg:drivenNut :b . :a lg:stem [ lg:diameter 8.0 ] .
      :it lg:region :here .
      :here a lg:OverlapRegion ; lg:depth 1.2 ; lg:regionThickness 1.2 ; lg:volume 10.0 ; lg:regionPieces 1 ;
          lg:extent [ lg:ofPart :a ; lg:extentAbout :envelopeA ; lg:leastRadius 2.8 ; lg:greatestRadius 4.0 ;
              lg:extentStart 10.0 ; lg:extentEnd 25.0 ; lg:leanFromAxis 90.0 ; lg:wrap 350.0 ] .
      :it lg:region :there .
      :there a lg:OverlapRegion ; lg:depth 1.0 ; lg:regionThickness 1.0 ; lg:volume 10.0 ; lg:regionPieces 1 ;
          lg:extent [ lg:ofPart :a ; lg:extentAbout :envelopeA ; lg:leastRadius 4.0 ; lg:greatestRadius 6.0 ;
              lg:extentStart 9.0 ; lg:extentEnd 10.0 ; lg:leanFromAxis 0.0 ; lg:wrap 350.0 ] .
    expect: [":here lg:cause lg:ThreadEngagement", ":it lg:worstRegion :there"]
    reject: ":it lg:cause ?any"
  - name: teeth that stand through a thin belt
    given: |
      :b a lg:Belt . :here lg:passesThrough true .
      :it lg:region :here .
      :here a lg:OverlapRegion ; lg:depth 2.0 ; lg:regionThickness 2.0 ; lg:volume 10.0 ; lg:regionPieces 1 ;
          lg:extent [ lg:ofPart :a ; lg:extentAbout :envelopeA ; lg:leastRadius 20.0 ; lg:greatestRadius 21.4 ;
              lg:extentStart 1.0 ; lg:extentEnd 10.0 ; lg:leanFromAxis 90.0 ; lg:wrap 180.0 ] .
    expect: ":it lg:cause lg:BeltEngagement"
