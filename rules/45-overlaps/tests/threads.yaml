given: |
  :it a lg:Overlap ; lg:firstPart :a ; lg:secondPart :b .
  :a lg:shape :shapeA . :shapeA lg:envelope :envelopeA .
cases:
  - name: a screw in a tap-drill hole
    given: |
      :a lg:category lg:Screw ; lg:stem [ lg:diameter 6.0 ; lg:length 26.0 ; lg:headed true ] ; lg:seat :seat .
      :seat lg:host :b ; lg:diameter 5.0 ; lg:offset 0.0 ; lg:seatStart 6.0 ; lg:seatEnd 26.0 .
      :it lg:region :here .
      :here a lg:OverlapRegion ; lg:depth 0.5 ; lg:regionThickness 0.5 ; lg:volume 10.0 ; lg:regionPieces 1 ;
          lg:extent [ lg:ofPart :a ; lg:extentAbout :envelopeA ; lg:leastRadius 2.50 ; lg:greatestRadius 3.00 ;
              lg:extentStart 8.0 ; lg:extentEnd 26.0 ; lg:leanFromAxis 90.0 ; lg:wrap 360.0 ] .
    expect: ":it lg:cause lg:ThreadEngagement"
    reject: ":it lg:worstRegion ?any"
  - name: a screw in a tap-drill hole, and a clash of the same parts elsewhere
    given: |
      :a lg:category lg:Screw ; lg:stem [ lg:diameter 6.0 ; lg:length 26.0 ; lg:headed true ] ; lg:seat :seat .
      :seat lg:host :b ; lg:diameter 5.0 ; lg:offset 0.0 ; lg:seatStart 6.0 ; lg:seatEnd 26.0 .
      :it lg:region :here .
      :here a lg:OverlapRegion ; lg:depth 0.5 ; lg:regionThickness 0.5 ; lg:volume 10.0 ; lg:regionPieces 1 ;
          lg:extent [ lg:ofPart :a ; lg:extentAbout :envelopeA ; lg:leastRadius 2.50 ; lg:greatestRadius 3.00 ;
              lg:extentStart 8.0 ; lg:extentEnd 26.0 ; lg:leanFromAxis 90.0 ; lg:wrap 360.0 ] .
      :it lg:region :there .
      :there a lg:OverlapRegion ; lg:depth 0.4 ; lg:regionThickness 0.4 ; lg:volume 10.0 ; lg:regionPieces 1 ;
          lg:extent [ lg:ofPart :a ; lg:extentAbout :envelopeA ; lg:leastRadius 3.00 ; lg:greatestRadius 5.00 ;
              lg:extentStart 5.6 ; lg:extentEnd 6.0 ; lg:leanFromAxis 0.0 ; lg:wrap 360.0 ] .
    expect: [":here lg:cause lg:ThreadEngagement", ":it lg:worstRegion :there"]
    reject: ":it lg:cause ?any"
  - name: a screw that cuts the side of its hole is a clash
    given: |
      :a lg:category lg:Screw ; lg:stem [ lg:diameter 6.0 ; lg:length 26.0 ; lg:headed true ] ; lg:seat :seat .
      :seat lg:host :b ; lg:diameter 6.6 ; lg:offset 2.0 ; lg:seatStart 6.0 ; lg:seatEnd 26.0 .
      :it lg:region :here .
      :here a lg:OverlapRegion ; lg:depth 1.7 ; lg:regionThickness 1.7 ; lg:volume 10.0 ; lg:regionPieces 1 ;
          lg:extent [ lg:ofPart :a ; lg:extentAbout :envelopeA ; lg:leastRadius 1.30 ; lg:greatestRadius 3.00 ;
              lg:extentStart 6.0 ; lg:extentEnd 26.0 ; lg:leanFromAxis 90.0 ; lg:wrap 360.0 ] .
    reject: ":it lg:cause ?any"
  - name: a thread does not explain the shank far from its hole
    given: |
      :a lg:category lg:Screw ; lg:stem [ lg:diameter 6.0 ; lg:length 26.0 ; lg:headed true ] ; lg:seat :seat .
      :seat lg:host :b ; lg:diameter 5.0 ; lg:offset 0.0 ; lg:seatStart 20.0 ; lg:seatEnd 26.0 .
      :it lg:region :here .
      :here a lg:OverlapRegion ; lg:depth 0.8 ; lg:regionThickness 0.8 ; lg:volume 10.0 ; lg:regionPieces 1 ;
          lg:extent [ lg:ofPart :a ; lg:extentAbout :envelopeA ; lg:leastRadius 2.20 ; lg:greatestRadius 3.00 ;
              lg:extentStart 7.0 ; lg:extentEnd 9.0 ; lg:leanFromAxis 90.0 ; lg:wrap 360.0 ] .
    reject: ":it lg:cause ?any"
  - name: a bolt cannot be threaded in a part that it clamps against its nut
    given: |
      :a lg:category lg:Screw ; lg:stem [ lg:diameter 6.0 ; lg:length 26.0 ; lg:headed true ] ; lg:seat :seat .
      :seat lg:host :b ; lg:diameter 5.0 ; lg:offset 0.0 ; lg:seatStart 6.0 ; lg:seatEnd 26.0 .
      :seat a lg:BlockedBoltSeat .
      :it lg:region :here .
      :here a lg:OverlapRegion ; lg:depth 0.5 ; lg:regionThickness 0.5 ; lg:volume 10.0 ; lg:regionPieces 1 ;
          lg:extent [ lg:ofPart :a ; lg:extentAbout :envelopeA ; lg:leastRadius 2.50 ; lg:greatestRadius 3.00 ;
              lg:extentStart 8.0 ; lg:extentEnd 26.0 ; lg:leanFromAxis 90.0 ; lg:wrap 360.0 ] ;
          lg:sleeve [ lg:innerPart :a ; lg:shaftDiameter 6.0 ; lg:holeDiameter 5.0 ; lg:volume 10.0 ] .
    reject: ":it lg:cause ?any"
  - name: a custom spindle in its tapped hole
    given: |
      :it lg:region :here .
      :here a lg:OverlapRegion ; lg:depth 1.0 ; lg:regionThickness 1.0 ; lg:volume 10.0 ; lg:regionPieces 1 ;
          lg:sleeve [ lg:innerPart :a ; lg:shaftDiameter 16.0 ; lg:holeDiameter 14.0 ; lg:volume 10.0 ] .
    expect: ":it lg:cause lg:ThreadEngagement"
    reject: ":it lg:worstRegion ?any"
  - name: a custom spindle in its tapped hole, and a clash of the same parts elsewhere
    given: |
      :it lg:region :here .
      :here a lg:OverlapRegion ; lg:depth 1.0 ; lg:regionThickness 1.0 ; lg:volume 10.0 ; lg:regionPieces 1 ;
          lg:sleeve [ lg:innerPart :a ; lg:shaftDiameter 16.0 ; lg:holeDiameter 14.0 ; lg:volume 10.0 ] .
      :it lg:region :there .
      :there a lg:OverlapRegion ; lg:depth 1.0 ; lg:regionThickness 1.0 ; lg:volume 10.0 ; lg:regionPieces 1 .
    expect: [":here lg:cause lg:ThreadEngagement", ":it lg:worstRegion :there"]
    reject: ":it lg:cause ?any"
  - name: a bearing has no thread
    given: |
      :b lg:category lg:Bearing .
      :it lg:region :here .
      :here a lg:OverlapRegion ; lg:depth 1.0 ; lg:regionThickness 1.0 ; lg:volume 10.0 ; lg:regionPieces 1 ;
          lg:sleeve [ lg:innerPart :a ; lg:shaftDiameter 16.0 ; lg:holeDiameter 14.0 ; lg:volume 10.0 ] .
    reject: ":it lg:cause ?any"
  - name: modelled threads out of phase
    given: |
      :shapeA lg:feature :thread .
      :thread a lg:ModelledThread ; lg:pitch 1.5 ; lg:diameter 10.0 ; lg:minorDiameter 8.2 ; lg:length 8.4 .
      :it lg:region :here .
      :here a lg:OverlapRegion ; lg:depth 0.4 ; lg:regionThickness 0.4 ; lg:volume 10.0 ; lg:regionPieces 1 ;
          lg:extent [ lg:ofPart :a ; lg:extentAbout :thread ; lg:leastRadius 4.10 ; lg:greatestRadius 5.00 ;
              lg:extentStart 0.0 ; lg:extentEnd 8.4 ; lg:leanFromAxis 30.0 ; lg:wrap 360.0 ] .
    expect: ":it lg:cause lg:ThreadEngagement"
    reject: ":it lg:worstRegion ?any"
  - name: modelled threads out of phase, and a clash of the same parts elsewhere
    given: |
      :shapeA lg:feature :thread .
      :thread a lg:ModelledThread ; lg:pitch 1.5 ; lg:diameter 10.0 ; lg:minorDiameter 8.2 ; lg:length 8.4 .
      :it lg:region :here .
      :here a lg:OverlapRegion ; lg:depth 0.4 ; lg:regionThickness 0.4 ; lg:volume 10.0 ; lg:regionPieces 1 ;
          lg:extent [ lg:ofPart :a ; lg:extentAbout :thread ; lg:leastRadius 4.10 ; lg:greatestRadius 5.00 ;
              lg:extentStart 0.0 ; lg:extentEnd 8.4 ; lg:leanFromAxis 30.0 ; lg:wrap 360.0 ] .
      :it lg:region :there .
      :there a lg:OverlapRegion ; lg:depth 1.0 ; lg:regionThickness 1.0 ; lg:volume 10.0 ; lg:regionPieces 1 ;
          lg:extent [ lg:ofPart :a ; lg:extentAbout :thread ; lg:leastRadius 5.00 ; lg:greatestRadius 9.20 ;
              lg:extentStart 0.0 ; lg:extentEnd 1.0 ; lg:leanFromAxis 0.0 ; lg:wrap 360.0 ] .
    expect: [":here lg:cause lg:ThreadEngagement", ":it lg:worstRegion :there"]
    reject: ":it lg:cause ?any"
  - name: a wall that brushes a thread from one side is a clash
    given: |
      :shapeA lg:feature :thread .
      :thread a lg:ModelledThread ; lg:pitch 1.5 ; lg:diameter 10.0 ; lg:minorDiameter 8.2 ; lg:length 8.4 .
      :it lg:region :here .
      :here a lg:OverlapRegion ; lg:depth 0.4 ; lg:regionThickness 0.4 ; lg:volume 10.0 ; lg:regionPieces 1 ;
          lg:extent [ lg:ofPart :a ; lg:extentAbout :thread ; lg:leastRadius 4.50 ; lg:greatestRadius 5.00 ;
              lg:extentStart 0.0 ; lg:extentEnd 8.4 ; lg:leanFromAxis 90.0 ; lg:wrap 45.0 ] .
    reject: ":it lg:cause ?any"
  - name: a screw that grazes one wall of its slot
    given: |
      :a lg:category lg:Screw ; lg:stem [ lg:diameter 6.0 ; lg:length 26.0 ; lg:headed true ] ; lg:seat :seat .
      :seat lg:host :b ; lg:diameter 6.8 ; lg:offset 0.6 ; lg:seatStart 6.0 ; lg:seatEnd 26.0 .
      :it lg:region :here .
      :here a lg:OverlapRegion ; lg:depth 0.2 ; lg:regionThickness 0.2 ; lg:volume 10.0 ; lg:regionPieces 1 ;
          lg:extent [ lg:ofPart :a ; lg:extentAbout :envelopeA ; lg:leastRadius 2.80 ; lg:greatestRadius 3.00 ;
              lg:extentStart 8.0 ; lg:extentEnd 12.0 ; lg:leanFromAxis 90.0 ; lg:wrap 360.0 ] .
    expect: ":it lg:cause lg:ThreadEngagement"
    reject: ":it lg:worstRegion ?any"
  - name: a screw that grazes one wall of its slot, and a clash of the same parts elsewhere
    given: |
      :a lg:category lg:Screw ; lg:stem [ lg:diameter 6.0 ; lg:length 26.0 ; lg:headed true ] ; lg:seat :seat .
      :seat lg:host :b ; lg:diameter 6.8 ; lg:offset 0.6 ; lg:seatStart 6.0 ; lg:seatEnd 26.0 .
      :it lg:region :here .
      :here a lg:OverlapRegion ; lg:depth 0.2 ; lg:regionThickness 0.2 ; lg:volume 10.0 ; lg:regionPieces 1 ;
          lg:extent [ lg:ofPart :a ; lg:extentAbout :envelopeA ; lg:leastRadius 2.80 ; lg:greatestRadius 3.00 ;
              lg:extentStart 8.0 ; lg:extentEnd 12.0 ; lg:leanFromAxis 90.0 ; lg:wrap 360.0 ] .
      :it lg:region :there .
      :there a lg:OverlapRegion ; lg:depth 0.4 ; lg:regionThickness 0.4 ; lg:volume 10.0 ; lg:regionPieces 1 ;
          lg:extent [ lg:ofPart :a ; lg:extentAbout :envelopeA ; lg:leastRadius 3.00 ; lg:greatestRadius 5.00 ;
              lg:extentStart 5.6 ; lg:extentEnd 6.0 ; lg:leanFromAxis 0.0 ; lg:wrap 360.0 ] .
    expect: [":here lg:cause lg:ThreadEngagement", ":it lg:worstRegion :there"]
    reject: ":it lg:cause ?any"
  - name: the point of a set screw
    given: |
      :set lg:leader :a ; lg:pressesOn :b .
      :a lg:stem [ lg:diameter 6.0 ; lg:length 10.0 ] ; lg:stop [ lg:host :b ; lg:gap -0.3 ] .
      :it lg:region :here .
      :here a lg:OverlapRegion ; lg:depth 0.3 ; lg:regionThickness 0.3 ; lg:volume 10.0 ; lg:regionPieces 1 ;
          lg:extent [ lg:ofPart :a ; lg:extentAbout :envelopeA ; lg:leastRadius 0.00 ; lg:greatestRadius 1.50 ;
              lg:extentStart 9.7 ; lg:extentEnd 10.0 ; lg:leanFromAxis 0.0 ; lg:wrap 360.0 ] .
    expect: ":it lg:cause lg:PressFit"
    reject: ":it lg:worstRegion ?any"
  - name: the point of a set screw, and a clash of the same parts elsewhere
    given: |
      :set lg:leader :a ; lg:pressesOn :b .
      :a lg:stem [ lg:diameter 6.0 ; lg:length 10.0 ] ; lg:stop [ lg:host :b ; lg:gap -0.3 ] .
      :it lg:region :here .
      :here a lg:OverlapRegion ; lg:depth 0.3 ; lg:regionThickness 0.3 ; lg:volume 10.0 ; lg:regionPieces 1 ;
          lg:extent [ lg:ofPart :a ; lg:extentAbout :envelopeA ; lg:leastRadius 0.00 ; lg:greatestRadius 1.50 ;
              lg:extentStart 9.7 ; lg:extentEnd 10.0 ; lg:leanFromAxis 0.0 ; lg:wrap 360.0 ] .
      :it lg:region :there .
      :there a lg:OverlapRegion ; lg:depth 0.5 ; lg:regionThickness 0.5 ; lg:volume 10.0 ; lg:regionPieces 1 ;
          lg:extent [ lg:ofPart :a ; lg:extentAbout :envelopeA ; lg:leastRadius 2.50 ; lg:greatestRadius 3.00 ;
              lg:extentStart 0.0 ; lg:extentEnd 6.0 ; lg:leanFromAxis 90.0 ; lg:wrap 360.0 ] .
    expect: [":here lg:cause lg:PressFit", ":it lg:worstRegion :there"]
    reject: ":it lg:cause ?any"
  - name: a set screw sunk 4 mm into its shaft neither bites nor makes a hole
    given: |
      :set lg:leader :a ; lg:pressesOn :b .
      :a lg:stem [ lg:diameter 6.0 ] ; lg:stop [ lg:host :b ; lg:gap -4.0 ] .
      :set lg:holds :b . :a lg:seat [ lg:host :b ; lg:diameter 0.0 ] .
      :it lg:region :here .
      :here a lg:OverlapRegion ; lg:depth 4.0 ; lg:regionThickness 4.0 ; lg:volume 10.0 ; lg:regionPieces 1 .
    reject: ":it lg:cause ?any"
  - name: a screw in solid material
    given: |
      :a lg:category lg:Screw ; lg:stem [ lg:diameter 6.0 ; lg:length 26.0 ; lg:headed true ] ; lg:seat :seat .
      :seat lg:host :b ; lg:diameter 0.0 ; lg:offset 0.0 ; lg:seatStart 6.0 ; lg:seatEnd 26.0 .
      :set lg:leader :a ; lg:holds :b .
      :it lg:region :here .
      :here a lg:OverlapRegion ; lg:depth 6.0 ; lg:regionThickness 6.0 ; lg:volume 10.0 ; lg:regionPieces 1 ;
          lg:extent [ lg:ofPart :a ; lg:extentAbout :envelopeA ; lg:leastRadius 0.00 ; lg:greatestRadius 3.00 ;
              lg:extentStart 10.0 ; lg:extentEnd 26.0 ; lg:leanFromAxis 0.0 ; lg:wrap 360.0 ] .
    expect: ":it lg:cause lg:UndrawnHole"
    reject: ":it lg:worstRegion ?any"
  - name: a screw in solid material, and a clash of the same parts elsewhere
    given: |
      :a lg:category lg:Screw ; lg:stem [ lg:diameter 6.0 ; lg:length 26.0 ; lg:headed true ] ; lg:seat :seat .
      :seat lg:host :b ; lg:diameter 0.0 ; lg:offset 0.0 ; lg:seatStart 6.0 ; lg:seatEnd 26.0 .
      :set lg:leader :a ; lg:holds :b .
      :it lg:region :here .
      :here a lg:OverlapRegion ; lg:depth 6.0 ; lg:regionThickness 6.0 ; lg:volume 10.0 ; lg:regionPieces 1 ;
          lg:extent [ lg:ofPart :a ; lg:extentAbout :envelopeA ; lg:leastRadius 0.00 ; lg:greatestRadius 3.00 ;
              lg:extentStart 10.0 ; lg:extentEnd 26.0 ; lg:leanFromAxis 0.0 ; lg:wrap 360.0 ] .
      :it lg:region :there .
      :there a lg:OverlapRegion ; lg:depth 0.4 ; lg:regionThickness 0.4 ; lg:volume 10.0 ; lg:regionPieces 1 ;
          lg:extent [ lg:ofPart :a ; lg:extentAbout :envelopeA ; lg:leastRadius 3.00 ; lg:greatestRadius 5.00 ;
              lg:extentStart 5.6 ; lg:extentEnd 6.0 ; lg:leanFromAxis 0.0 ; lg:wrap 360.0 ] .
    expect: [":here lg:cause lg:UndrawnHole", ":it lg:worstRegion :there"]
    reject: ":it lg:cause ?any"
  - name: a screw beside an empty hole has missed it
    given: |
      :a lg:category lg:Screw ; lg:stem [ lg:diameter 6.0 ; lg:length 26.0 ; lg:headed true ] ; lg:seat :seat .
      :seat lg:host :b ; lg:diameter 0.0 ; lg:offset 0.0 ; lg:seatStart 6.0 ; lg:seatEnd 26.0 .
      :set lg:leader :a ; lg:holds :b .
      :seat lg:missedHoleDistance 7.0 .
      :it lg:region :here .
      :here a lg:OverlapRegion ; lg:depth 6.0 ; lg:regionThickness 6.0 ; lg:volume 10.0 ; lg:regionPieces 1 ;
          lg:extent [ lg:ofPart :a ; lg:extentAbout :envelopeA ; lg:leastRadius 0.00 ; lg:greatestRadius 3.00 ;
              lg:extentStart 10.0 ; lg:extentEnd 26.0 ; lg:leanFromAxis 0.0 ; lg:wrap 360.0 ] .
    reject: ":it lg:cause ?any"
  - name: a screw that runs on through its tapped hole into another part is too long
    given: |
      :a lg:category lg:Screw ; lg:stem [ lg:diameter 6.0 ; lg:length 26.0 ; lg:headed true ] ; lg:seat :seat .
      :seat lg:host :b ; lg:diameter 0.0 ; lg:offset 0.0 ; lg:seatStart 6.0 ; lg:seatEnd 26.0 .
      :set lg:leader :a ; lg:holds :b .
      :a lg:seat [ lg:host :c ; lg:diameter 5.0 ; lg:seatStart 2.0 ] .
      :it lg:region :here .
      :here a lg:OverlapRegion ; lg:depth 6.0 ; lg:regionThickness 6.0 ; lg:volume 10.0 ; lg:regionPieces 1 ;
          lg:extent [ lg:ofPart :a ; lg:extentAbout :envelopeA ; lg:leastRadius 0.00 ; lg:greatestRadius 3.00 ;
              lg:extentStart 10.0 ; lg:extentEnd 26.0 ; lg:leanFromAxis 0.0 ; lg:wrap 360.0 ] .
    reject: ":it lg:cause ?any"
  - name: a piston that is too large for its bore is no thread
    given: |
      :it lg:volume 30000.0 ; lg:sleeve [ lg:innerPart :a ; lg:shaftDiameter 146.0 ; lg:holeDiameter 140.0 ; lg:length 50.0 ; lg:volume 30000.0 ] .
      :envelopeA lg:outerGrooves 2 ; lg:outerThreadLength 0.0 ; lg:length 56.0 ; lg:diameter 146.0 .
    reject: ":it lg:cause ?any"
