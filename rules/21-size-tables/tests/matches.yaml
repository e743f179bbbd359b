given: |
  :huge lg:basicForm lg:PlainRod ; lg:shank [ lg:diameter 200 ; lg:lastDiameter 200 ] .
cases:
  - name: each form finds its row, and a 200 mm rod finds none
    given: |
      :rod lg:basicForm lg:PlainRod ; lg:shank [ lg:diameter 6 ; lg:lastDiameter 6 ] .
      :nut lg:basicForm lg:PiercedBlock ; lg:axialBore [ lg:diameter 6.7 ] ; lg:flats [ lg:sides 6 ; lg:width 13 ] .
      :washer lg:basicForm lg:PiercedBlock ; lg:axialBore [ lg:diameter 6.4 ; lg:minorDiameter 6.4 ] ;
        lg:ring [ lg:diameter 12 ; lg:length 1.6 ; lg:innerTeeth 0 ; lg:outerTeeth 0 ; lg:gapAngle 0 ] .
      :bearing lg:basicForm lg:PiercedBlock ; lg:axialBore [ lg:minorDiameter 8 ; lg:through true ] ;
        lg:shank [ lg:diameter 22 ] ; lg:envelope [ lg:length 7 ] .
      :key lg:basicForm lg:SlenderBar ; lg:bar [ lg:width 8 ; lg:height 7 ] .
      :clip lg:basicForm lg:SplitRing ; lg:axialBore [ lg:minorDiameter 18.8 ] ;
        lg:ring [ lg:diameter 24 ; lg:outerTeeth 2 ; lg:innerTeeth 0 ; lg:gapAngle 10 ] .
      :seal lg:basicForm lg:RoundRing ; lg:ring [ lg:length 2.62 ; lg:fill 0.785 ] .
    expect:
      - ':rod lg:sizeMatch [ lg:ofCategory lg:Screw ; lg:standardSize/rdfs:label "M6" ; lg:misfit ?m ] FILTER (?m = 0)'
      - ':rod lg:sizeMatch [ lg:ofCategory lg:Pin ; lg:standardSize/rdfs:label "Ø6" ]'
      - ':nut lg:sizeMatch [ lg:standardSize/rdfs:label "M8" ; lg:misfit ?m ] FILTER (?m < 0.01)'
      - ':washer lg:sizeMatch [ lg:ofCategory lg:Washer ; lg:standardSize/rdfs:label "M6" ; lg:misfit ?m ] FILTER (?m = 0)'
      - ':bearing lg:sizeMatch/lg:standardSize/rdfs:label "608"'
      - ':key lg:sizeMatch/lg:standardSize/rdfs:label "8 × 7"'
      - ':clip lg:sizeMatch/lg:standardSize/rdfs:label "Ø20"'
      - ':seal lg:sizeMatch/lg:standardSize/rdfs:label "2.62"'
    reject: ":huge lg:sizeMatch ?match"
  - name: a bolt that is drawn in millimetres is not near an inch size
    given: |
      :shank lg:diameter 9 ; lg:lastDiameter 9 .
      :metric lg:basicForm lg:HeadedRod ; lg:shank :shank ; lg:drawnInMillimetres true .
      :unknown lg:basicForm lg:HeadedRod ; lg:shank :shank .
    expect: [':metric lg:sizeMatch/lg:standardSize/rdfs:label "M10"', ':unknown lg:sizeMatch/lg:standardSize/rdfs:label "3/8 in"']
    reject: ":metric lg:sizeMatch/lg:standardSize/lg:inchSeries true"
