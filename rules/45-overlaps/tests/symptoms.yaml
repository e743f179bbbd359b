given: |
  :it a lg:Overlap ; lg:firstPart :a ; lg:secondPart :b .
  :a lg:shape :shapeA . :shapeA lg:envelope :envelopeA .
cases:
  - name: a part mostly within its twin is a duplicate, and the seated one is kept
    given: |
      :it lg:volume 900.0 .
      :a lg:volume 1000.0 ; lg:shape [ lg:size 40.0 ] ; lg:centroid [ lg:x 0.0 ; lg:y 0.0 ; lg:z 0.0 ] .
      :b lg:volume 1000.0 ; lg:shape [ lg:size 40.0 ] ; lg:centroid [ lg:x 1.0 ; lg:y 0.0 ; lg:z 0.0 ] .
      :seat lg:firstPart :b ; lg:secondPart :base ; lg:contactKind lg:PlanarContact ; lg:gap 0.0 .
    expect: [":it a lg:DuplicateOverlap", ":a lg:symptomOf :it"]
    reject: ":b lg:symptomOf ?any"
  - name: a duplicate that has no parts marks no stray
    given: |
      :other a lg:DuplicateOverlap .
    reject: "?part lg:symptomOf :other"
  - name: a thin-walled copy a millimetre away is one too
    given: |
      :it lg:volume 200.0 .
      :a lg:volume 1000.0 ; lg:shape [ lg:size 40.0 ] ; lg:centroid [ lg:x 0.0 ; lg:y 0.0 ; lg:z 0.0 ] .
      :b lg:volume 1000.0 ; lg:shape [ lg:size 40.0 ] ; lg:centroid [ lg:x 1.0 ; lg:y 0.0 ; lg:z 0.0 ] .
    expect: ":it a lg:DuplicateOverlap"
  - name: equal parts that clash at their ends are not
    given: |
      :it lg:volume 200.0 .
      :a lg:volume 1000.0 ; lg:shape [ lg:size 40.0 ] ; lg:centroid [ lg:x 0.0 ; lg:y 0.0 ; lg:z 0.0 ] .
      :b lg:volume 1000.0 ; lg:shape [ lg:size 40.0 ] ; lg:centroid [ lg:x 30.0 ; lg:y 0.0 ; lg:z 0.0 ] .
    reject: ":it a lg:DuplicateOverlap"
  - name: a tip in the floor is the screw bottoming out, and its sunk head is not
    given: |
      :a lg:category lg:Screw ; lg:stem [ lg:diameter 6.0 ; lg:length 26.0 ; lg:headed true ] ; lg:seat :seat .
      :seat lg:host :b ; lg:diameter 5.0 ; lg:offset 0.0 ; lg:seatStart 6.0 ; lg:seatEnd 26.0 .
      :a lg:stop [ lg:host :b ; lg:atTip true ; lg:gap -3.0 ] .
      :it lg:region :here .
      :here a lg:OverlapRegion ; lg:depth 3.0 ; lg:regionThickness 3.0 ; lg:volume 10.0 ; lg:regionPieces 1 ;
          lg:extent [ lg:ofPart :a ; lg:extentAbout :envelopeA ; lg:leastRadius 0.00 ; lg:greatestRadius 3.00 ;
              lg:extentStart 23.0 ; lg:extentEnd 26.0 ; lg:leanFromAxis 0.0 ; lg:wrap 360.0 ] .
      :it lg:region :there .
      :there a lg:OverlapRegion ; lg:depth 0.4 ; lg:regionThickness 0.4 ; lg:volume 10.0 ; lg:regionPieces 1 ;
          lg:extent [ lg:ofPart :a ; lg:extentAbout :envelopeA ; lg:leastRadius 3.00 ; lg:greatestRadius 5.00 ;
              lg:extentStart 5.6 ; lg:extentEnd 6.0 ; lg:leanFromAxis 0.0 ; lg:wrap 360.0 ] .
    expect: [":here lg:symptomOfCode \"screw-bottoms-out\"", ":it lg:worstRegion :there"]
    reject: ":there lg:symptomOf :a"
  - name: a bolt through tap-drill holes to a nut is a size mismatch
    given: |
      :a lg:category lg:Screw ; lg:stem [ lg:diameter 6.0 ; lg:length 26.0 ; lg:headed true ] ; lg:seat :seat .
      :seat lg:host :b ; lg:diameter 5.0 ; lg:offset 0.0 ; lg:seatStart 6.0 ; lg:seatEnd 26.0 .
      :set a lg:FasteningSet ; lg:leader :a ; lg:holds :b, :c .
      :set lg:member :nut . :nut lg:category lg:Nut . :a lg:seat [ lg:host :nut ; lg:seatStart 26.0 ] .
      :it lg:region :here .
      :here a lg:OverlapRegion ; lg:depth 0.5 ; lg:regionThickness 0.5 ; lg:volume 10.0 ; lg:regionPieces 1 ;
          lg:extent [ lg:ofPart :a ; lg:extentAbout :envelopeA ; lg:leastRadius 2.50 ; lg:greatestRadius 3.00 ;
              lg:extentStart 8.0 ; lg:extentEnd 26.0 ; lg:leanFromAxis 90.0 ; lg:wrap 360.0 ] .
    expect: [":seat a lg:BlockedBoltSeat", ":here lg:symptomOfCode \"size-mismatch\""]
    reject: ":it lg:cause ?any"
  - name: an adjusting screw is threaded behind its lock nut
    given: |
      :a lg:category lg:Screw ; lg:stem [ lg:diameter 6.0 ; lg:length 26.0 ; lg:headed true ] ; lg:seat :seat .
      :seat lg:host :b ; lg:diameter 5.0 ; lg:offset 0.0 ; lg:seatStart 6.0 ; lg:seatEnd 26.0 .
      :set a lg:FasteningSet ; lg:leader :a ; lg:holds :b, :c .
      :set lg:member :nut . :nut lg:category lg:Nut . :a lg:seat [ lg:host :nut ; lg:seatStart 2.0 ] .
      :it lg:region :here .
      :here a lg:OverlapRegion ; lg:depth 0.5 ; lg:regionThickness 0.5 ; lg:volume 10.0 ; lg:regionPieces 1 ;
          lg:extent [ lg:ofPart :a ; lg:extentAbout :envelopeA ; lg:leastRadius 2.50 ; lg:greatestRadius 3.00 ;
              lg:extentStart 8.0 ; lg:extentEnd 26.0 ; lg:leanFromAxis 90.0 ; lg:wrap 360.0 ] .
    expect: ":it lg:cause lg:ThreadEngagement"
    reject: ":seat a lg:UndersizeSeat"
  - name: a screw that is threaded in the lid as well as the base cannot clamp it
    given: |
      :a lg:category lg:Screw ; lg:stem [ lg:diameter 6.0 ; lg:length 26.0 ; lg:headed true ] ; lg:seat :seat .
      :seat lg:host :b ; lg:diameter 5.0 ; lg:offset 0.0 ; lg:seatStart 6.0 ; lg:seatEnd 26.0 .
      :set a lg:FasteningSet ; lg:leader :a ; lg:holds :b, :c .
      :a lg:threadedInto :c .
    expect: ":seat a lg:UndersizeSeat"
    reject: ":seat a lg:BlockedBoltSeat"
  - name: a clearance hole is not undersize
    given: |
      :a lg:category lg:Screw ; lg:stem [ lg:diameter 6.0 ; lg:length 26.0 ; lg:headed true ] ; lg:seat :seat .
      :seat lg:host :b ; lg:diameter 6.6 ; lg:offset 0.0 ; lg:seatStart 6.0 ; lg:seatEnd 26.0 .
      :set a lg:FasteningSet ; lg:leader :a ; lg:holds :b, :c .
      :a lg:threadedInto :c .
    reject: ":seat a lg:UndersizeSeat"
