given: |
  :it a lg:Overlap ; lg:firstPart :a ; lg:secondPart :b .
cases:
  - name: an overlap of an older project is judged as one region
    given: |
      :it lg:depth 0.5 .
      :a lg:category lg:Screw ; lg:stem [ lg:diameter 6.0 ; lg:length 26.0 ; lg:headed true ] ; lg:seat :seat .
      :seat lg:host :b ; lg:diameter 5.0 ; lg:offset 0.0 ; lg:seatStart 6.0 ; lg:seatEnd 26.0 .
    expect: ":it lg:region :it ; lg:cause lg:ThreadEngagement"
  - name: there, a press fit does not excuse a much larger volume
    given: |
      :it lg:volume 400.0 ; lg:sleeve [ lg:innerPart :a ; lg:shaftDiameter 20.04 ; lg:holeDiameter 20.0 ; lg:volume 10.0 ] .
    reject: ":it lg:cause ?any"
  - name: a measured overlap keeps its regions
    given: |
      :it lg:region :here .
      :here a lg:OverlapRegion ; lg:depth 0.1 ; lg:regionThickness 0.1 ; lg:volume 10.0 ; lg:regionPieces 1 .
    reject: [":it lg:region :it", ":it lg:shallowDepth ?any"]
  - name: a region at the head is neither in the shank nor in its seat
    given: |
      :a lg:shape :shapeA . :shapeA lg:envelope :envelopeA .
      :a lg:category lg:Screw ; lg:stem [ lg:diameter 6.0 ; lg:length 26.0 ; lg:headed true ] ; lg:seat :seat .
      :seat lg:host :b ; lg:diameter 5.0 ; lg:offset 0.0 ; lg:seatStart 6.0 ; lg:seatEnd 26.0 .
      :it lg:region :there .
      :there a lg:OverlapRegion ; lg:depth 0.4 ; lg:regionThickness 0.4 ; lg:volume 10.0 ; lg:regionPieces 1 ;
          lg:extent [ lg:ofPart :a ; lg:extentAbout :envelopeA ; lg:leastRadius 3.00 ; lg:greatestRadius 5.00 ;
              lg:extentStart 5.6 ; lg:extentEnd 6.0 ; lg:leanFromAxis 0.0 ; lg:wrap 360.0 ] .
    reject: [":there lg:inShankOf :a", ":there lg:inSeat :seat", ":there lg:symptomOf :a"]
  - name: a tenth of a millimetre is slight between plates
    given: |
      :it lg:depth 0.1 . :a lg:shape [ lg:size 80.0 ] . :b lg:shape [ lg:size 40.0 ] .
    expect: ":it a lg:SlightOverlap ; lg:shallowDepth 0.2"
  - name: but not in a watch
    given: |
      :it lg:depth 0.1 . :a lg:shape [ lg:size 20.0 ] . :b lg:shape [ lg:size 2.0 ] .
    reject: ":it a lg:SlightOverlap"
  - name: half a millimetre is slight between parts a metre long
    given: |
      :it lg:depth 0.5 . :a lg:shape [ lg:size 1000.0 ] . :b lg:shape [ lg:size 2000.0 ] .
    expect: ":it a lg:SlightOverlap"
  - name: a slight region does not hide a deep one
    given: |
      :a lg:shape [ lg:size 80.0 ] . :b lg:shape [ lg:size 40.0 ] .
      :it lg:region :here .
      :here a lg:OverlapRegion ; lg:depth 0.1 ; lg:regionThickness 0.1 ; lg:volume 10.0 ; lg:regionPieces 1 .
      :it lg:region :there .
      :there a lg:OverlapRegion ; lg:depth 2.0 ; lg:regionThickness 2.0 ; lg:volume 10.0 ; lg:regionPieces 1 .
    expect: ":it lg:worstRegion :there"
    reject: ":it a lg:SlightOverlap"
  - name: a part of unknown size gives no shallow depth
    given: ":it lg:depth 0.1 . :a lg:shape [ lg:size 80.0 ] ."
    reject: ":it lg:shallowDepth ?any"
  - name: a region in the shank beyond a seat is not in that seat
    given: |
      :a lg:shape :shapeA . :shapeA lg:envelope :envelopeA .
      :a lg:stem [ lg:diameter 6.0 ; lg:length 26.0 ] ; lg:seat :seat .
      :seat lg:host :b ; lg:seatStart 6.0 ; lg:seatEnd 12.0 .
      :it lg:region :there .
      :there a lg:OverlapRegion ; lg:extent [ lg:ofPart :a ; lg:extentAbout :envelopeA ; lg:greatestRadius 3.0 ;
          lg:extentStart 20.0 ; lg:extentEnd 26.0 ] .
    expect: ":there lg:inShankOf :a"
    reject: ":there lg:inSeat :seat"
  - name: a dent in one side of an insert does not surround it
    given: |
      :a lg:category lg:Insert .
      :it lg:region :here, :there .
      :here a lg:OverlapRegion ; lg:extent [ lg:ofPart :a ; lg:extentAbout :axis ; lg:wrap 350.0 ; lg:extentStart 0.0 ; lg:extentEnd 4.0 ] .
      :there a lg:OverlapRegion ; lg:extent [ lg:ofPart :a ; lg:extentAbout :axis ; lg:wrap 30.0 ; lg:extentStart 6.0 ; lg:extentEnd 8.0 ] .
    expect: ":here lg:surrounds :a"
    reject: ":there lg:surrounds :a"
