given: |
  :nut lg:takenFor lg:Nut .
  :rod a lg:Part ; lg:seat [ lg:host :nut ; lg:diameter 6.5 ; lg:seatStart 42.0 ] ;
      lg:shape [ lg:basicForm lg:HeadedRod ; lg:head [ lg:diameter 20.0 ; lg:length 12.0 ] ;
          lg:envelope [ lg:crossHoles 0 ] ; lg:shank [ lg:diameter 6.0 ; lg:evenness 1.0 ] ] .
cases:
  - name: a rod with a bulky head that clamps a plate against a nut is a bolt
    given: ":rod lg:seat [ lg:host :plate ; lg:seatStart 12.0 ; lg:seatEnd 42.0 ] ."
    expect: ":rod lg:proposal/lg:proposes lg:Screw"
  - name: one that runs free through a guide is not
    given: ":rod lg:seat [ lg:host :guide ; lg:seatStart 22.0 ; lg:seatEnd 28.0 ] ."
    reject: ":rod lg:proposal ?any"
