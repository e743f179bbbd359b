stages: 99
given: |
  :analysis a lg:Analysis ; lg:hasGeometry true .
  :plate a lg:Shape .
cases:
  - name: an M6 screw read as inches
    given: |
      :analysis lg:lengthUnit 25.4 . :plate lg:size 2540.0 .
      :screw lg:shank [ lg:diameter 152.4 ] ; lg:head :head ; lg:recess :socket .
    findings: [implausible-unit]
  - name: a quarter-inch nut read as millimetres
    given: |
      :plate lg:size 4.0 .
      :nut lg:axialBore [ lg:minorDiameter 0.25 ] ; lg:flats [ lg:sides 6 ; lg:width 0.4375 ] .
    findings: [implausible-unit]
  - name: one huge bolt among usual ones is a heavy machine
    given: |
      :plate lg:size 2540.0 .
      :screw lg:shank [ lg:diameter 100.0 ] ; lg:head :head ; lg:flats :hexagon .
      :other lg:shank [ lg:diameter 12.0 ] ; lg:head :head ; lg:flats :hexagon .
    no-findings: [implausible-unit]
  - name: empty bolt holes give the unit away too
    given: |
      :analysis lg:lengthUnit 25.4 . :plate lg:size 2540.0 .
      :liaison lg:mounting [ lg:diameter 167.6 ], [ lg:diameter 167.6 ] .
    findings: [implausible-unit]
  - name: holes that suit a fastener in no unit are bores
    given: ":plate lg:size 600.0 . :liaison lg:mounting [ lg:diameter 100.0 ], [ lg:diameter 100.0 ] ."
    no-findings: [implausible-unit]
  - name: a pipe’s bore is no bolt hole
    given: ":plate lg:size 2540.0 . :liaison lg:mounting [ lg:diameter 150.0 ] ."
    no-findings: [implausible-unit]
  - name: with no fastener, a part of 100 m does
    given: ":analysis lg:lengthUnit 1000.0 . :plate lg:size 100000.0 ."
    findings: [implausible-unit]
  - name: a unit that the user gave is not questioned
    given: ":analysis lg:unitIsGiven true . :plate lg:size 100000.0 ."
    no-findings: [implausible-unit]
