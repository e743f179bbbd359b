given: |
  :plain lg:crossHoles 0 ; lg:sideHoles 0 ; lg:outerGrooves 0 .
  :m6 lg:diameter 6 ; lg:length 20 ; lg:evenness 1 .
  :rod a lg:Part ; lg:shape :form ; lg:stem [ lg:diameter 6 ] ; lg:seat :first .
  :form lg:envelope :plain ; lg:shank :m6 ; lg:sizeMatch [ lg:ofCategory lg:Screw ; lg:misfit 0 ] .
  :first lg:host :lid ; lg:seatStart 4 ; lg:seatEnd 12 .
  :lid a lg:Part .
  :disc lg:outline "cylindrical" ; lg:diameter 9 ; lg:length 2 .
  :firm lg:proposes lg:Screw ; lg:weight 80 .
cases:
  - name: a headed rod through a clearance hole into a tap drill is a screw, and so is its spare
    given: |
      :form lg:basicForm lg:HeadedRod ; lg:head :disc . :first lg:diameter 6.6 .
      :rod lg:seat [ lg:host :base ; lg:diameter 5 ; lg:seatStart 12 ] .
      :spare a lg:Part ; lg:shape :form .
    expect: [":rod lg:takenFor lg:Screw", ":spare lg:proposal [ lg:proposes lg:Screw ; lg:weight 58 ]"]
    reject: [":lid lg:proposal ?any", ":lid lg:takenFor ?any", ":rod lg:settledAs ?any"]
  - name: in two snug holes it is a pivot
    given: |
      :form lg:basicForm lg:HeadedRod ; lg:head :disc . :first lg:diameter 6 .
      :rod lg:seat [ lg:host :base ; lg:diameter 6 ; lg:seatStart 12 ] .
    reject: [":rod lg:proposal ?any", ":form lg:provedInPlace ?any"]
  - name: a countersunk head in a clearance hole is no rivet
    given: ':form lg:basicForm lg:HeadedRod ; lg:head [ lg:outline "countersunk" ; lg:diameter 12 ; lg:length 3 ] . :first lg:diameter 6.6 .'
    expect: ":rod lg:proposal/lg:proposes lg:Screw"
  - name: a block at the end of a headed rod is its nut, and the ring before it a washer
    given: |
      :form lg:basicForm lg:HeadedRod ; lg:head :disc . :first lg:diameter 6 .
      :rod lg:seat [ lg:host :ring ; lg:diameter 7 ; lg:seatStart 12 ; lg:seatEnd 13 ], [ lg:host :block ; lg:diameter 6 ; lg:seatStart 13 ] .
      :block a lg:Part ; lg:shape [ lg:basicForm lg:PiercedBlock ; lg:envelope [ lg:diameter 15 ; lg:length 3 ; lg:sideHoles 0 ; lg:crossHoles 0 ] ] .
      :ring a lg:Part ; lg:shape [ lg:basicForm lg:RoundRing ; lg:ring [ lg:length 1 ] ; lg:axialBore [ lg:minorDiameter 7 ] ;
        lg:envelope [ lg:diameter 15 ; lg:length 1 ; lg:sideHoles 0 ] ] .
    expect: ":block lg:takenFor lg:Nut . :rod lg:takenFor lg:Screw . :ring lg:takenFor lg:Washer"
  - name: a solid hexagon on a screw is a nut, unless it is as tall as a pillar
    given: |
      :rod lg:proposal :firm ; lg:seat [ lg:host :block ] .
      :block a lg:Part ; lg:shape [ lg:flats [ lg:sides 6 ; lg:width 10 ] ; lg:envelope [ lg:length 5 ] ] .
      :rod lg:seat [ lg:host :pillar ] .
      :pillar a lg:Part ; lg:shape :tall . :tall lg:flats [ lg:sides 6 ; lg:width 10 ] ; lg:envelope [ lg:length 30 ] .
    expect: [":block lg:takenFor lg:Nut . :rod lg:settledAs lg:Screw", ":block lg:shape/lg:provedInPlace lg:Nut"]
    reject: [":pillar lg:proposal ?any", ":tall lg:provedInPlace ?any"]
  - name: a sleeve that takes a screw's end is an insert
    given: |
      :rod lg:proposal :firm ; lg:seat [ lg:host :sleeve ; lg:diameter 5 ; lg:seatStart 12 ; lg:seatEnd 20 ] .
      :sleeve a lg:Part ; lg:seat [ lg:host :base ; lg:diameter 8 ] ;
        lg:shape [ lg:basicForm lg:PiercedBlock ; lg:envelope [ lg:diameter 8.5 ; lg:length 12 ; lg:sideHoles 0 ] ] .
    expect: ":sleeve lg:takenFor lg:Insert"
  - name: a plain rod in a nut is a stud, and a ring under that nut a washer
    given: |
      :form lg:basicForm lg:PlainRod . :rod lg:seat [ lg:host :nut ; lg:diameter 6 ] .
      :nut a lg:Part ; lg:proposal [ lg:proposes lg:Nut ; lg:weight 80 ] ; lg:shape [ lg:axialBore [ lg:diameter 6 ] ] .
      :ring a lg:Part ; lg:touches :nut ;
        lg:shape [ lg:basicForm lg:RoundRing ; lg:ring [ lg:length 1 ; lg:diameter 15 ] ; lg:axialBore [ lg:minorDiameter 7 ] ] .
    expect: ":rod lg:takenFor lg:Stud . :ring lg:takenFor lg:Washer"
  - name: a thick ring on a screw, under its nut, is a spacer
    given: |
      :rod lg:proposal :firm ; lg:seat [ lg:host :ring ; lg:diameter 6.4 ; lg:seatStart 12 ; lg:seatEnd 16 ],
        [ lg:host :nut ; lg:diameter 6 ; lg:seatStart 16 ; lg:seatEnd 21 ] .
      :nut a lg:Part ; lg:proposal [ lg:proposes lg:Nut ; lg:weight 80 ] ; lg:shape [ lg:axialBore [ lg:diameter 6 ] ] .
      :ring a lg:Part ; lg:touches :nut ; lg:shape [ lg:basicForm lg:RoundRing ; lg:ring [ lg:length 4 ; lg:diameter 12 ] ;
        lg:axialBore [ lg:minorDiameter 6.4 ] ; lg:envelope [ lg:diameter 12 ; lg:length 4 ; lg:sideHoles 0 ] ] .
    expect: ":rod lg:takenFor lg:Screw . :nut lg:takenFor lg:Nut"
    reject: ":ring lg:proposal/lg:proposes lg:Washer"
  - name: a plug in a tap drill that presses on a shaft is a set screw
    given: ":form lg:basicForm lg:PlainRod . :first lg:diameter 5 . :rod lg:stop [ lg:host :shaft ; lg:gap 0 ] ."
    expect: ":rod lg:takenFor lg:Screw"
  - name: in a hole of its own size it has no thread
    given: ":form lg:basicForm lg:PlainRod . :first lg:diameter 6 . :rod lg:stop [ lg:host :shaft ; lg:gap 0 ] ."
    reject: ":rod lg:proposal/lg:proposes lg:Screw"
