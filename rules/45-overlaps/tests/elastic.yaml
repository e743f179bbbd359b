given: |
  :it a lg:Overlap ; lg:firstPart :a ; lg:secondPart :b .
  :a lg:shape :shapeA . :shapeA lg:envelope :envelopeA .
cases:
  - name: a spring at its free length
    given: |
      :a a lg:Spring . :shapeA lg:coil :coil ; lg:sweep [ lg:diameter 1.2 ] . :coil lg:length 24.0 .
      :it lg:region :here .
      :here a lg:OverlapRegion ; lg:depth 6.0 ; lg:regionThickness 6.0 ; lg:volume 10.0 ; lg:regionPieces 1 ;
          lg:extent [ lg:ofPart :a ; lg:extentAbout :coil ; lg:leastRadius 5.4 ; lg:greatestRadius 6.6 ;
              lg:extentStart 18.0 ; lg:extentEnd 24.6 ; lg:leanFromAxis 0.0 ; lg:wrap 360.0 ] .
    expect: ":it lg:cause lg:SeatedSpring"
  - name: a spring in its seat, and through a wall of the same part
    given: |
      :a a lg:Spring . :shapeA lg:coil :coil ; lg:sweep [ lg:diameter 1.2 ] . :coil lg:length 24.0 .
      :it lg:region :here .
      :here a lg:OverlapRegion ; lg:depth 1.2 ; lg:regionThickness 1.2 ; lg:volume 10.0 ; lg:regionPieces 1 ;
          lg:extent [ lg:ofPart :a ; lg:extentAbout :coil ; lg:leastRadius 5.4 ; lg:greatestRadius 6.6 ;
              lg:extentStart -0.6 ; lg:extentEnd 0.6 ; lg:leanFromAxis 0.0 ; lg:wrap 90.0 ] .
      :it lg:region :there .
      :there a lg:OverlapRegion ; lg:depth 1.2 ; lg:regionThickness 1.2 ; lg:volume 10.0 ; lg:regionPieces 1 ;
          lg:extent [ lg:ofPart :a ; lg:extentAbout :coil ; lg:leastRadius 5.4 ; lg:greatestRadius 6.6 ;
              lg:extentStart 8.0 ; lg:extentEnd 9.5 ; lg:leanFromAxis 90.0 ; lg:wrap 100.0 ] .
    expect: [":here lg:cause lg:SeatedSpring", ":it lg:worstRegion :there"]
    reject: ":it lg:cause ?any"
  - name: a spring that is nearly all buried is a clash
    given: |
      :a a lg:Spring . :shapeA lg:coil :coil ; lg:sweep [ lg:diameter 1.2 ] . :coil lg:length 24.0 .
      :it lg:region :here .
      :here a lg:OverlapRegion ; lg:depth 20.0 ; lg:regionThickness 20.0 ; lg:volume 10.0 ; lg:regionPieces 1 ;
          lg:extent [ lg:ofPart :a ; lg:extentAbout :coil ; lg:leastRadius 5.4 ; lg:greatestRadius 6.6 ;
              lg:extentStart -0.6 ; lg:extentEnd 20.0 ; lg:leanFromAxis 0.0 ; lg:wrap 360.0 ] .
    reject: ":it lg:cause ?any"
  - name: a spring that rubs on its bore
    given: |
      :a a lg:Spring . :shapeA lg:coil :coil ; lg:sweep [ lg:diameter 1.2 ] . :coil lg:length 24.0 .
      :it lg:region :here .
      :here a lg:OverlapRegion ; lg:depth 0.5 ; lg:regionThickness 0.5 ; lg:volume 10.0 ; lg:regionPieces 1 ;
          lg:extent [ lg:ofPart :a ; lg:extentAbout :coil ; lg:leastRadius 6.1 ; lg:greatestRadius 6.6 ;
              lg:extentStart 0.0 ; lg:extentEnd 24.0 ; lg:leanFromAxis 90.0 ; lg:wrap 360.0 ] .
    expect: ":it lg:cause lg:SeatedSpring"
  - name: the lips of a cup seal
    given: |
      :shapeA lg:ring [ lg:diameter 104.0 ; lg:length 10.0 ] ; lg:axialBore [ lg:minorDiameter 80.0 ] .
      :it lg:face [ lg:ofPart :a ; lg:surfaceKind lg:Cone ] .
      [] lg:ofPart :a ; lg:leastRadius 40.0 ; lg:greatestRadius 42.0 ; lg:wrap 350.0 .
      :it lg:region :here .
      :here a lg:OverlapRegion ; lg:depth 2.0 ; lg:regionThickness 2.0 ; lg:volume 10.0 ; lg:regionPieces 1 ;
          lg:extent [ lg:ofPart :a ; lg:extentAbout :envelopeA ; lg:leastRadius 50.0 ; lg:greatestRadius 52.0 ;
              lg:extentStart 0.0 ; lg:extentEnd 10.0 ; lg:leanFromAxis 90.0 ; lg:wrap 350.0 ] .
    expect: ":it lg:cause lg:ElasticSqueeze"
  - name: the lips of a cup seal, and a screw through it
    given: |
      :shapeA lg:ring [ lg:diameter 104.0 ; lg:length 10.0 ] ; lg:axialBore [ lg:minorDiameter 80.0 ] .
      :it lg:face [ lg:ofPart :a ; lg:surfaceKind lg:Cone ] .
      [] lg:ofPart :a ; lg:leastRadius 40.0 ; lg:greatestRadius 42.0 ; lg:wrap 350.0 .
      :it lg:region :here .
      :here a lg:OverlapRegion ; lg:depth 2.0 ; lg:regionThickness 2.0 ; lg:volume 10.0 ; lg:regionPieces 1 ;
          lg:extent [ lg:ofPart :a ; lg:extentAbout :envelopeA ; lg:leastRadius 50.0 ; lg:greatestRadius 52.0 ;
              lg:extentStart 0.0 ; lg:extentEnd 10.0 ; lg:leanFromAxis 90.0 ; lg:wrap 350.0 ] .
      :it lg:region :there .
      :there a lg:OverlapRegion ; lg:depth 4.0 ; lg:regionThickness 4.0 ; lg:volume 10.0 ; lg:regionPieces 1 ;
          lg:extent [ lg:ofPart :a ; lg:extentAbout :envelopeA ; lg:leastRadius 44.0 ; lg:greatestRadius 48.0 ;
              lg:extentStart 0.0 ; lg:extentEnd 10.0 ; lg:leanFromAxis 0.0 ; lg:wrap 10.0 ] .
    expect: [":here lg:cause lg:ElasticSqueeze", ":it lg:worstRegion :there"]
    reject: ":it lg:cause ?any"
  - name: a ring that is too large on one side only is a clash
    given: |
      :shapeA lg:ring [ lg:diameter 104.0 ; lg:length 10.0 ] ; lg:axialBore [ lg:minorDiameter 80.0 ] .
      :it lg:face [ lg:ofPart :a ; lg:surfaceKind lg:Cone ] .
      :it lg:region :here .
      :here a lg:OverlapRegion ; lg:depth 2.0 ; lg:regionThickness 2.0 ; lg:volume 10.0 ; lg:regionPieces 1 ;
          lg:extent [ lg:ofPart :a ; lg:extentAbout :envelopeA ; lg:leastRadius 50.0 ; lg:greatestRadius 52.0 ;
              lg:extentStart 0.0 ; lg:extentEnd 10.0 ; lg:leanFromAxis 90.0 ; lg:wrap 350.0 ] .
    reject: ":it lg:cause ?any"
  - name: a tyre on a rim that is a little larger
    given: |
      :a lg:definition [ lg:nameInWords " front tyre v 2 " ] . :shapeA lg:size 90.0 . :it lg:depth 1.0 .
    expect: ":it lg:cause lg:ElasticSqueeze"
  - name: a seal housing is not soft
    given: |
      :a lg:definition [ lg:nameInWords " seal housing " ] . :shapeA lg:size 90.0 . :it lg:depth 1.0 .
    reject: ":it lg:cause ?any"
  - name: a wave generator in its round flexspline, and sunk into its floor
    given: |
      :teeth lg:teeth 100 ; lg:module 1.0 ; lg:tipDiameter 102.0 ; lg:rootDiameter 97.5 .
      [] lg:teeth 102 ; lg:tipDiameter 100.0 ; lg:rootDiameter 104.5 .
      :it lg:region :here .
      :here a lg:OverlapRegion ; lg:depth 1.0 ; lg:regionThickness 1.0 ; lg:volume 10.0 ; lg:regionPieces 1 ;
          lg:extent [ lg:ofPart :a ; lg:extentAbout :teeth ; lg:leastRadius 47.0 ; lg:greatestRadius 48.0 ;
              lg:extentStart 0.0 ; lg:extentEnd 8.0 ; lg:leanFromAxis 90.0 ; lg:wrap 30.0 ] .
      :it lg:region :there .
      :there a lg:OverlapRegion ; lg:depth 1.0 ; lg:regionThickness 1.0 ; lg:volume 10.0 ; lg:regionPieces 1 ;
          lg:extent [ lg:ofPart :a ; lg:extentAbout :teeth ; lg:leastRadius 10.0 ; lg:greatestRadius 20.0 ;
              lg:extentStart 30.0 ; lg:extentEnd 31.0 ; lg:leanFromAxis 0.0 ; lg:wrap 350.0 ] .
    expect: [":here lg:cause lg:ElasticSqueeze", ":it lg:worstRegion :there"]
  - name: a thin gear in any other ring does not bend
    given: |
      :teeth lg:teeth 100 ; lg:module 1.0 ; lg:tipDiameter 102.0 ; lg:rootDiameter 97.5 .
      [] lg:teeth 110 ; lg:tipDiameter 100.0 ; lg:rootDiameter 104.5 .
      :it lg:region :here .
      :here a lg:OverlapRegion ; lg:depth 1.0 ; lg:regionThickness 1.0 ; lg:volume 10.0 ; lg:regionPieces 1 ;
          lg:extent [ lg:ofPart :a ; lg:extentAbout :teeth ; lg:leastRadius 47.0 ; lg:greatestRadius 48.0 ;
              lg:extentStart 0.0 ; lg:extentEnd 8.0 ; lg:leanFromAxis 90.0 ; lg:wrap 30.0 ] .
    reject: ":it lg:cause ?any"
