given: |
  :it a lg:Overlap ; lg:firstPart :a ; lg:secondPart :b .
  :a lg:shape :shapeA . :shapeA lg:envelope :envelopeA .
cases:
  - name: a press fit
    given: |
      :it lg:region :here .
      :here a lg:OverlapRegion ; lg:depth 0.02 ; lg:regionThickness 0.02 ; lg:volume 10.0 ; lg:regionPieces 1 ;
          lg:sleeve [ lg:innerPart :a ; lg:shaftDiameter 20.04 ; lg:holeDiameter 20.0 ; lg:volume 10.0 ] .
    expect: ":it lg:cause lg:PressFit"
    reject: ":it lg:worstRegion ?any"
  - name: a press fit, and a clash of the same parts elsewhere
    given: |
      :it lg:region :here .
      :here a lg:OverlapRegion ; lg:depth 0.02 ; lg:regionThickness 0.02 ; lg:volume 10.0 ; lg:regionPieces 1 ;
          lg:sleeve [ lg:innerPart :a ; lg:shaftDiameter 20.04 ; lg:holeDiameter 20.0 ; lg:volume 10.0 ] .
      :it lg:region :there .
      :there a lg:OverlapRegion ; lg:depth 1.0 ; lg:regionThickness 1.0 ; lg:volume 10.0 ; lg:regionPieces 1 .
    expect: [":here lg:cause lg:PressFit", ":it lg:worstRegion :there"]
    reject: ":it lg:cause ?any"
  - name: a taper pin in a plain hole
    given: |
      :a lg:subcategory lg:TaperPin ; lg:stem [ lg:diameter 6.0 ; lg:length 40.0 ] ; lg:seat :seat .
      :seat lg:host :b ; lg:diameter 6.0 ; lg:offset 0.0 ; lg:seatStart 0.0 ; lg:seatEnd 40.0 .
      :it lg:region :here .
      :here a lg:OverlapRegion ; lg:depth 0.4 ; lg:regionThickness 0.4 ; lg:volume 10.0 ; lg:regionPieces 1 ;
          lg:extent [ lg:ofPart :a ; lg:extentAbout :envelopeA ; lg:leastRadius 3.00 ; lg:greatestRadius 3.40 ;
              lg:extentStart 0.0 ; lg:extentEnd 40.0 ; lg:leanFromAxis 90.0 ; lg:wrap 360.0 ] .
    expect: ":it lg:cause lg:PressFit"
    reject: ":it lg:worstRegion ?any"
  - name: a taper pin in a plain hole, and a clash of the same parts elsewhere
    given: |
      :a lg:subcategory lg:TaperPin ; lg:stem [ lg:diameter 6.0 ; lg:length 40.0 ] ; lg:seat :seat .
      :seat lg:host :b ; lg:diameter 6.0 ; lg:offset 0.0 ; lg:seatStart 0.0 ; lg:seatEnd 40.0 .
      :it lg:region :here .
      :here a lg:OverlapRegion ; lg:depth 0.4 ; lg:regionThickness 0.4 ; lg:volume 10.0 ; lg:regionPieces 1 ;
          lg:extent [ lg:ofPart :a ; lg:extentAbout :envelopeA ; lg:leastRadius 3.00 ; lg:greatestRadius 3.40 ;
              lg:extentStart 0.0 ; lg:extentEnd 40.0 ; lg:leanFromAxis 90.0 ; lg:wrap 360.0 ] .
      :it lg:region :there .
      :there a lg:OverlapRegion ; lg:depth 0.6 ; lg:regionThickness 0.6 ; lg:volume 10.0 ; lg:regionPieces 1 ;
          lg:extent [ lg:ofPart :a ; lg:extentAbout :envelopeA ; lg:leastRadius 0.00 ; lg:greatestRadius 3.00 ;
              lg:extentStart 39.4 ; lg:extentEnd 40.0 ; lg:leanFromAxis 0.0 ; lg:wrap 360.0 ] .
    expect: [":here lg:cause lg:PressFit", ":it lg:worstRegion :there"]
    reject: ":it lg:cause ?any"
  - name: a taper pin in the wrong place is a clash
    given: |
      :a lg:subcategory lg:TaperPin ; lg:stem [ lg:diameter 6.0 ; lg:length 40.0 ] ; lg:seat :seat .
      :seat lg:host :b ; lg:diameter 6.0 ; lg:offset 0.5 ; lg:seatStart 0.0 ; lg:seatEnd 40.0 .
      :it lg:region :here .
      :here a lg:OverlapRegion ; lg:depth 0.9 ; lg:regionThickness 0.9 ; lg:volume 10.0 ; lg:regionPieces 1 ;
          lg:extent [ lg:ofPart :a ; lg:extentAbout :envelopeA ; lg:leastRadius 2.50 ; lg:greatestRadius 3.40 ;
              lg:extentStart 0.0 ; lg:extentEnd 40.0 ; lg:leanFromAxis 90.0 ; lg:wrap 360.0 ] .
    reject: ":it lg:cause ?any"
  - name: so is one that is driven much too far into its hole
    given: |
      :a lg:subcategory lg:TaperPin ; lg:stem [ lg:diameter 6.0 ; lg:length 40.0 ] ; lg:seat :seat .
      :seat lg:host :b ; lg:diameter 5.0 ; lg:offset 0.0 ; lg:seatStart 0.0 ; lg:seatEnd 40.0 .
      :it lg:depth 0.9 .
    reject: ":it lg:cause ?any"
  - name: a 1 in 100 key in a level keyway
    given: |
      :a lg:subcategory lg:TaperKey ; lg:stem [ lg:length 80.0 ] .
      :it lg:region :here .
      :here a lg:OverlapRegion ; lg:depth 0.7 ; lg:regionThickness 0.7 ; lg:volume 10.0 ; lg:regionPieces 1 .
    expect: ":it lg:cause lg:PressFit"
    reject: ":it lg:worstRegion ?any"
  - name: a 1 in 100 key in a level keyway, and a clash of the same parts elsewhere
    given: |
      :a lg:subcategory lg:TaperKey ; lg:stem [ lg:length 80.0 ] .
      :it lg:region :here .
      :here a lg:OverlapRegion ; lg:depth 0.7 ; lg:regionThickness 0.7 ; lg:volume 10.0 ; lg:regionPieces 1 .
      :it lg:region :there .
      :there a lg:OverlapRegion ; lg:depth 4.0 ; lg:regionThickness 4.0 ; lg:volume 10.0 ; lg:regionPieces 1 .
    expect: [":here lg:cause lg:PressFit", ":it lg:worstRegion :there"]
    reject: ":it lg:cause ?any"
  - name: a heat-set insert
    given: |
      :a lg:category lg:Insert ; lg:volume 60.0 .
      :it lg:region :here .
      :here a lg:OverlapRegion ; lg:depth 0.3 ; lg:regionThickness 0.3 ; lg:volume 10.0 ; lg:regionPieces 1 ;
          lg:extent [ lg:ofPart :a ; lg:extentAbout :envelopeA ; lg:leastRadius 2.00 ; lg:greatestRadius 2.30 ;
              lg:extentStart 0.0 ; lg:extentEnd 5.7 ; lg:leanFromAxis 90.0 ; lg:wrap 360.0 ] .
    expect: ":it lg:cause lg:PressFit"
    reject: ":it lg:worstRegion ?any"
  - name: a heat-set insert, and a clash of the same parts elsewhere
    given: |
      :a lg:category lg:Insert ; lg:volume 60.0 .
      :it lg:region :here .
      :here a lg:OverlapRegion ; lg:depth 0.3 ; lg:regionThickness 0.3 ; lg:volume 10.0 ; lg:regionPieces 1 ;
          lg:extent [ lg:ofPart :a ; lg:extentAbout :envelopeA ; lg:leastRadius 2.00 ; lg:greatestRadius 2.30 ;
              lg:extentStart 0.0 ; lg:extentEnd 5.7 ; lg:leanFromAxis 90.0 ; lg:wrap 360.0 ] .
      :it lg:region :there .
      :there a lg:OverlapRegion ; lg:depth 1.0 ; lg:regionThickness 1.0 ; lg:volume 10.0 ; lg:regionPieces 1 ;
          lg:extent [ lg:ofPart :a ; lg:extentAbout :envelopeA ; lg:leastRadius 1.10 ; lg:greatestRadius 2.30 ;
              lg:extentStart 4.7 ; lg:extentEnd 5.7 ; lg:leanFromAxis 0.0 ; lg:wrap 360.0 ] .
    expect: [":here lg:cause lg:PressFit", ":it lg:worstRegion :there"]
    reject: ":it lg:cause ?any"
  - name: an insert beside its hole is a clash
    given: |
      :a lg:category lg:Insert ; lg:volume 60.0 .
      :it lg:region :here .
      :here a lg:OverlapRegion ; lg:depth 0.9 ; lg:regionThickness 0.9 ; lg:volume 10.0 ; lg:regionPieces 1 ;
          lg:extent [ lg:ofPart :a ; lg:extentAbout :envelopeA ; lg:leastRadius 1.40 ; lg:greatestRadius 2.30 ;
              lg:extentStart 0.0 ; lg:extentEnd 5.7 ; lg:leanFromAxis 90.0 ; lg:wrap 170.0 ] .
    reject: ":it lg:cause ?any"
  - name: a clinched standoff
    given: |
      :a a lg:ClinchedFastener .
      :it lg:region :here .
      :here a lg:OverlapRegion ; lg:depth 0.6 ; lg:regionThickness 0.6 ; lg:volume 10.0 ; lg:regionPieces 1 ;
          lg:extent [ lg:ofPart :a ; lg:extentAbout :envelopeA ; lg:leastRadius 2.70 ; lg:greatestRadius 3.70 ;
              lg:extentStart 0.0 ; lg:extentEnd 0.6 ; lg:leanFromAxis 0.0 ; lg:wrap 360.0 ] .
    expect: ":it lg:cause lg:Clinching"
    reject: ":it lg:worstRegion ?any"
  - name: a clinched standoff, and a clash of the same parts elsewhere
    given: |
      :a a lg:ClinchedFastener .
      :it lg:region :here .
      :here a lg:OverlapRegion ; lg:depth 0.6 ; lg:regionThickness 0.6 ; lg:volume 10.0 ; lg:regionPieces 1 ;
          lg:extent [ lg:ofPart :a ; lg:extentAbout :envelopeA ; lg:leastRadius 2.70 ; lg:greatestRadius 3.70 ;
              lg:extentStart 0.0 ; lg:extentEnd 0.6 ; lg:leanFromAxis 0.0 ; lg:wrap 360.0 ] .
      :it lg:region :there .
      :there a lg:OverlapRegion ; lg:depth 1.0 ; lg:regionThickness 1.0 ; lg:volume 10.0 ; lg:regionPieces 1 ;
          lg:extent [ lg:ofPart :a ; lg:extentAbout :envelopeA ; lg:leastRadius 0.00 ; lg:greatestRadius 2.70 ;
              lg:extentStart 8.0 ; lg:extentEnd 9.0 ; lg:leanFromAxis 0.0 ; lg:wrap 360.0 ] .
    expect: [":here lg:cause lg:Clinching", ":it lg:worstRegion :there"]
    reject: ":it lg:cause ?any"
  - name: an O-ring in its groove
    given: |
      :a lg:category lg:ORing . :envelopeA lg:length 2.0 ; lg:diameter 24.0 .
      :it lg:region :here .
      :here a lg:OverlapRegion ; lg:depth 0.4 ; lg:regionThickness 0.4 ; lg:volume 10.0 ; lg:regionPieces 1 .
    expect: ":it lg:cause lg:ElasticSqueeze"
    reject: ":it lg:worstRegion ?any"
  - name: an O-ring in its groove, and a clash of the same parts elsewhere
    given: |
      :a lg:category lg:ORing . :envelopeA lg:length 2.0 ; lg:diameter 24.0 .
      :it lg:region :here .
      :here a lg:OverlapRegion ; lg:depth 0.4 ; lg:regionThickness 0.4 ; lg:volume 10.0 ; lg:regionPieces 1 .
      :it lg:region :there .
      :there a lg:OverlapRegion ; lg:depth 2.0 ; lg:regionThickness 2.0 ; lg:volume 10.0 ; lg:regionPieces 1 .
    expect: [":here lg:cause lg:ElasticSqueeze", ":it lg:worstRegion :there"]
    reject: ":it lg:cause ?any"
  - name: a tab a kerf wider than its slot
    given: |
      :it lg:region :here .
      :here a lg:OverlapRegion ; lg:depth 0.12 ; lg:regionThickness 0.12 ; lg:volume 10.0 ; lg:regionPieces 1 ;
          lg:grippedWidth 3.76 .
    expect: ":it lg:cause lg:TightFit"
    reject: ":it lg:worstRegion ?any"
  - name: a tab a kerf wider than its slot, and a clash of the same parts elsewhere
    given: |
      :it lg:region :here .
      :here a lg:OverlapRegion ; lg:depth 0.12 ; lg:regionThickness 0.12 ; lg:volume 10.0 ; lg:regionPieces 1 ;
          lg:grippedWidth 3.76 .
      :it lg:region :there .
      :there a lg:OverlapRegion ; lg:depth 0.12 ; lg:regionThickness 0.12 ; lg:volume 10.0 ; lg:regionPieces 1 .
    expect: [":here lg:cause lg:TightFit", ":it lg:worstRegion :there"]
    reject: ":it lg:cause ?any"
  - name: a tab for thinner sheet is a clash
    given: |
      :it lg:region :here .
      :here a lg:OverlapRegion ; lg:depth 0.5 ; lg:regionThickness 0.5 ; lg:volume 10.0 ; lg:regionPieces 1 ;
          lg:grippedWidth 3.0 .
    reject: ":it lg:cause ?any"
  - name: a nut in a tight trap
    given: |
      :a lg:category lg:Nut . :shapeA lg:flats [ lg:width 5.5 ] .
      :it lg:region :here .
      :here a lg:OverlapRegion ; lg:depth 0.3 ; lg:regionThickness 0.3 ; lg:volume 10.0 ; lg:regionPieces 1 ;
          lg:grippedWidth 4.9 ;
          lg:extent [ lg:ofPart :a ; lg:extentAbout :envelopeA ; lg:leastRadius 2.45 ; lg:greatestRadius 3.10 ;
              lg:extentStart 0.0 ; lg:extentEnd 2.4 ; lg:leanFromAxis 90.0 ; lg:wrap 360.0 ] .
    expect: ":it lg:cause lg:TightFit"
    reject: ":it lg:worstRegion ?any"
  - name: a nut in a tight trap, and a clash of the same parts elsewhere
    given: |
      :a lg:category lg:Nut . :shapeA lg:flats [ lg:width 5.5 ] .
      :it lg:region :here .
      :here a lg:OverlapRegion ; lg:depth 0.3 ; lg:regionThickness 0.3 ; lg:volume 10.0 ; lg:regionPieces 1 ;
          lg:grippedWidth 4.9 ;
          lg:extent [ lg:ofPart :a ; lg:extentAbout :envelopeA ; lg:leastRadius 2.45 ; lg:greatestRadius 3.10 ;
              lg:extentStart 0.0 ; lg:extentEnd 2.4 ; lg:leanFromAxis 90.0 ; lg:wrap 360.0 ] .
      :it lg:region :there .
      :there a lg:OverlapRegion ; lg:depth 0.3 ; lg:regionThickness 0.3 ; lg:volume 10.0 ; lg:regionPieces 1 ;
          lg:extent [ lg:ofPart :a ; lg:extentAbout :envelopeA ; lg:leastRadius 1.60 ; lg:greatestRadius 3.10 ;
              lg:extentStart 0.0 ; lg:extentEnd 0.3 ; lg:leanFromAxis 0.0 ; lg:wrap 360.0 ] .
    expect: [":here lg:cause lg:TightFit", ":it lg:worstRegion :there"]
    reject: ":it lg:cause ?any"
  - name: a nut that is turned in its trap is a clash
    given: |
      :a lg:category lg:Nut . :shapeA lg:flats [ lg:width 5.5 ] .
      :it lg:region :here .
      :here a lg:OverlapRegion ; lg:depth 0.3 ; lg:regionThickness 0.3 ; lg:volume 10.0 ; lg:regionPieces 1 ;
          lg:grippedWidth 5.7 ;
          lg:extent [ lg:ofPart :a ; lg:extentAbout :envelopeA ; lg:leastRadius 2.85 ; lg:greatestRadius 3.17 ;
              lg:extentStart 0.0 ; lg:extentEnd 2.4 ; lg:leanFromAxis 90.0 ; lg:wrap 360.0 ] .
    reject: ":it lg:cause ?any"
  - name: header pins in a socket that is drawn solid
    given: |
      :it lg:region :here .
      :here a lg:OverlapRegion ; lg:depth 6.0 ; lg:regionThickness 0.64 ; lg:volume 2.4 ; lg:regionPieces 1 .
      :it lg:region :next .
      :next a lg:OverlapRegion ; lg:depth 6.0 ; lg:regionThickness 0.64 ; lg:volume 2.4 ; lg:regionPieces 1 .
    expect: ":it lg:cause lg:Leads"
    reject: ":it lg:worstRegion ?any"
  - name: header pins in a socket that is drawn solid, and a clash of the same parts elsewhere
    given: |
      :it lg:region :here .
      :here a lg:OverlapRegion ; lg:depth 6.0 ; lg:regionThickness 0.64 ; lg:volume 2.4 ; lg:regionPieces 1 .
      :it lg:region :next .
      :next a lg:OverlapRegion ; lg:depth 6.0 ; lg:regionThickness 0.64 ; lg:volume 2.4 ; lg:regionPieces 1 .
      :it lg:region :there .
      :there a lg:OverlapRegion ; lg:depth 1.0 ; lg:regionThickness 1.0 ; lg:volume 200.0 ; lg:regionPieces 1 .
    expect: [":here lg:cause lg:Leads", ":it lg:worstRegion :there"]
    reject: ":it lg:cause ?any"
  - name: one thin prong is a clash
    given: |
      :it lg:region :here .
      :here a lg:OverlapRegion ; lg:depth 6.0 ; lg:regionThickness 0.64 ; lg:volume 2.4 ; lg:regionPieces 1 .
    reject: ":it lg:cause ?any"
