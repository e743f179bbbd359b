given: |
  :it a lg:Shape ; lg:envelope :all .
  :all lg:symmetry 1.0 ; lg:sideHoles 0 ; lg:crossHoles 0 .
  :plate a lg:Shape ; lg:bar [ lg:outline "square-ended" ; lg:length 100 ; lg:width 40 ; lg:height 5 ] .
cases:
  - name: a low head over a stepped shank
    given: |
      :it lg:head [ lg:outline "cylindrical" ; lg:diameter 13 ; lg:length 5.5 ] ;
        lg:shank [ lg:diameter 8 ; lg:length 31 ; lg:evenness 0.65 ; lg:taper 0 ; lg:lastDiameter 6 ; lg:lastLength 11 ] .
    expect: ":it lg:basicForm lg:HeadedRod, lg:ShoulderedRod"
    reject: [":it lg:basicForm lg:PlainRod", ":plate lg:basicForm ?form"]
  - name: a cylinder
    given: ":all lg:diameter 6 . :it lg:shank [ lg:diameter 6 ; lg:length 24 ; lg:evenness 1 ; lg:taper 0 ] ."
    expect: ":it lg:basicForm lg:PlainRod"
    reject: ":it lg:basicForm lg:HeadedRod"
  - name: a closed ring is a pierced block too, and a wide disc is not
    given: |
      :all lg:diameter 12 ; lg:length 2 .
      :it lg:axialBore [ lg:diameter 6 ] ; lg:ring [ lg:gapAngle 0 ; lg:rise 0 ; lg:length 2 ; lg:diameter 12 ; lg:outerTeeth 0 ] .
      :disc a lg:Shape ; lg:axialBore [ lg:diameter 6 ] ; lg:envelope [ lg:diameter 100 ; lg:length 2 ; lg:sideHoles 0 ] .
    expect: ":it lg:basicForm lg:RoundRing, lg:PiercedBlock"
    reject: [":it lg:basicForm lg:SplitRing", ":disc lg:basicForm lg:PiercedBlock"]
  - name: an open ring
    given: |
      :all lg:diameter 12 . :it lg:ring [ lg:gapAngle 10 ; lg:rise 0 ; lg:length 2 ; lg:diameter 12 ; lg:outerTeeth 0 ] .
      :it lg:axialBore [ lg:diameter 6 ] .
    expect: ":it lg:basicForm lg:SplitRing"
    reject: ":it lg:basicForm lg:RoundRing"
  - name: a bar, but not a plate
    given: ':it lg:bar [ lg:outline "round-ended" ; lg:length 22 ; lg:width 8 ; lg:height 7 ; lg:fill 0.9 ] .'
    expect: ":it lg:basicForm lg:SlenderBar"
    reject: ":plate lg:basicForm lg:SlenderBar"
  - name: 9 × 92 is metric, but 12.7 × 38.1 is 1/2 × 1-1/2 in
    given: |
      :all lg:length 100 . :it lg:shank [ lg:diameter 9 ; lg:length 92 ] .
      :inch a lg:Shape ; lg:envelope :all ; lg:shank [ lg:diameter 12.7 ; lg:length 38.1 ] .
    expect: ":it lg:drawnInMillimetres true"
    reject: ":inch lg:drawnInMillimetres true"
