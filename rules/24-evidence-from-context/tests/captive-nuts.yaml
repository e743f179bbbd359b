given: |
  :screw a lg:Part ; lg:takenFor lg:Screw ; lg:stem [ lg:diameter 4.0 ] ;
      lg:seat [ lg:host :sheet ; lg:seatEnd 6.0 ], [ lg:host :nut ; lg:diameter 4.0 ; lg:seatEnd 10.0 ] .
  :nut a lg:Part ; lg:touches :sheet ;
      lg:shape [ lg:basicForm lg:PiercedBlock ; lg:envelope [ lg:diameter 24.0 ; lg:length 5.0 ; lg:sideHoles 2 ; lg:crossHoles 0 ] ] .
cases:
  - name: a barrel with two lugs is a plate nut
    given: ":nut lg:volume 300.0 ."
    expect: ":nut lg:proposal/lg:proposes lg:Nut"
  - name: a tapped bar is none
    given: ":nut lg:volume 1100.0 ."
    reject: ":nut lg:proposal ?any"
