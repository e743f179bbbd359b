given: |
  :plain lg:crossHoles 0 ; lg:sideHoles 0 ; lg:outerGrooves 0 ; lg:symmetry 1 ; lg:outerThreadLength 0 ; lg:innerThreadLength 0 .
  :m6 lg:diameter 6 ; lg:length 20 ; lg:evenness 1 ; lg:taper 0 ; lg:squareNeck false .
  :thread lg:ofCategory lg:Screw, lg:Nut, lg:Insert, lg:Pin ; lg:misfit 0 ; lg:standardSize [ lg:listedDiameter 6 ] .
  :low lg:outline "domed" ; lg:diameter 10.5 ; lg:length 3.6 .
  :shaft lg:basicForm lg:HeadedRod ; lg:envelope :plain ; lg:shank :m6 ; lg:sizeMatch :thread ;
    lg:head [ lg:outline "cylindrical" ; lg:diameter 8 ; lg:length 15 ] .
cases:
  - name: rods are told by their heads, drives and threads, and a stepped shaft is none of them
    given: |
      :hex lg:basicForm lg:HeadedRod ; lg:envelope :plain ; lg:shank :m6 ; lg:head [ lg:outline "hexagon" ; lg:diameter 11.5 ; lg:length 4 ] .
      :threaded lg:basicForm lg:HeadedRod ; lg:envelope [ lg:crossHoles 0 ; lg:outerThreadLength 18 ] ; lg:shank :m6 ; lg:head :low .
      :standIn lg:basicForm lg:HeadedRod ; lg:envelope :plain ; lg:shank :m6 ; lg:sizeMatch :thread ;
        lg:head [ lg:outline "cylindrical" ; lg:diameter 10 ; lg:length 6 ] .
      :grub lg:basicForm lg:PlainRod ; lg:envelope :plain ; lg:shank :m6 ; lg:recess [ lg:outline "hexagon" ; lg:width 3 ; lg:depth 3 ] .
      :scored lg:basicForm lg:PlainRod ; lg:envelope :plain ; lg:shank :m6 ; lg:recess [ lg:outline "cross" ; lg:width 4 ; lg:depth 0.2 ] .
      :stud lg:basicForm lg:PlainRod ; lg:envelope [ lg:crossHoles 0 ; lg:outerThreadLength 15 ] ; lg:shank :m6 .
      :rivet lg:basicForm lg:HeadedRod ; lg:envelope :plain ; lg:shank :m6 ; lg:head :low ; lg:secondHead :low .
      :taper lg:basicForm lg:PlainRod ; lg:envelope :plain ; lg:shank [ lg:diameter 6 ; lg:length 40 ; lg:taper 0.02 ] .
      :split lg:basicForm lg:HeadedRod ; lg:envelope [ lg:slitLength 23 ] ; lg:shank :m6 ; lg:head :low .
      :clevis lg:basicForm lg:HeadedRod ; lg:envelope [ lg:crossHoles 1 ; lg:outerThreadLength 0 ] ; lg:shank :m6 ; lg:sizeMatch :thread ;
        lg:head [ lg:outline "cylindrical" ; lg:diameter 10 ; lg:length 2 ] .
    expect:
      - ':hex lg:proposal [ lg:proposes lg:Screw ; lg:evidence "a shank with a hexagon head" ]'
      - ":threaded lg:proposal/lg:proposes lg:Screw . :grub lg:proposal/lg:proposes lg:Screw"
      - ":standIn lg:proposal [ lg:proposes lg:Screw ; lg:weight 50 ]"
      - ":stud lg:proposal/lg:proposes lg:Stud . :rivet lg:proposal/lg:proposes lg:Rivet"
      - ":taper lg:proposal/lg:proposes lg:Pin . :clevis lg:proposal/lg:proposes lg:Pin . :split lg:proposal/lg:proposes lg:Pin"
    reject: [":shaft lg:proposal ?any", ":scored lg:proposal ?any", ":rivet lg:proposal/lg:proposes lg:Screw"]
  - name: nuts and inserts, but not a standoff
    given: |
      :bore lg:diameter 3 ; lg:length 20 ; lg:through true .
      :short lg:length 2.4 ; lg:diameter 6.4 ; lg:symmetry 1 ; lg:sideHoles 0 ; lg:crossHoles 0 .
      :hex lg:basicForm lg:PiercedBlock ; lg:axialBore :bore ; lg:envelope :short ; lg:flats [ lg:sides 6 ; lg:width 5.5 ; lg:length 2.4 ] .
      :square lg:basicForm lg:PiercedBlock ; lg:axialBore :bore ; lg:envelope :short ; lg:flats [ lg:sides 4 ; lg:width 5.5 ] ; lg:sizeMatch :thread .
      :standoff lg:basicForm lg:PiercedBlock ; lg:axialBore :bore ; lg:flats [ lg:sides 6 ; lg:width 5.5 ; lg:length 10 ] ;
        lg:envelope [ lg:length 10 ; lg:diameter 6.4 ; lg:symmetry 1 ; lg:sideHoles 0 ] .
      :tee lg:basicForm lg:PiercedBlock ; lg:axialBore :bore ;
        lg:envelope [ lg:innerThreadLength 4 ; lg:length 4 ; lg:diameter 12 ; lg:sideHoles 0 ; lg:crossHoles 0 ] .
      :wing lg:basicForm lg:PiercedBlock ; lg:axialBore :bore ; lg:sizeMatch :thread ; lg:ring [ lg:outerTeeth 2 ; lg:diameter 7 ] ;
        lg:envelope [ lg:slitLength 5 ; lg:length 9 ; lg:diameter 18 ; lg:sideHoles 0 ; lg:crossHoles 0 ] .
      :insert lg:basicForm lg:PiercedBlock ; lg:axialBore :bore ; lg:sizeMatch :thread ; lg:ring [ lg:gapAngle 0 ] ;
        lg:envelope [ lg:diameter 4.6 ; lg:length 5.7 ; lg:symmetry 0.6 ; lg:outerGrooves 1 ; lg:outerThreadLength 0 ;
          lg:innerThreadLength 0 ; lg:sideHoles 0 ; lg:crossHoles 0 ] .
    expect:
      - ":hex lg:proposal/lg:proposes lg:Nut . :square lg:proposal/lg:proposes lg:Nut"
      - ":tee lg:proposal/lg:proposes lg:Nut . :wing lg:proposal/lg:proposes lg:Nut"
      - ":insert lg:proposal/lg:proposes lg:Insert"
    reject: ":standoff lg:proposal ?any"
  - name: rings are told by their section, their gap and their size
    given: |
      :bore lg:minorDiameter 10 ; lg:evenness 1 .
      :thin lg:length 1 ; lg:diameter 18 ; lg:sideHoles 0 ; lg:symmetry 0.9 ; lg:outerGrooves 0 .
      :washer lg:basicForm lg:RoundRing ; lg:ring [ lg:fill 1 ] ; lg:sizeMatch [ lg:ofCategory lg:Washer ; lg:misfit 0 ] .
      :byEye lg:basicForm lg:RoundRing ; lg:ring [ lg:fill 1 ; lg:diameter 25 ; lg:length 2 ] ; lg:axialBore [ lg:diameter 10 ] ;
        lg:sizeMatch [ lg:ofCategory lg:Washer ; lg:misfit 0.1 ] .
      :spacer lg:basicForm lg:RoundRing ; lg:ring [ lg:fill 1 ] ; lg:sizeMatch [ lg:ofCategory lg:Washer ; lg:misfit 0.1 ] .
      :spring lg:basicForm lg:SplitRing ; lg:axialBore :bore ; lg:envelope :thin ;
        lg:ring [ lg:diameter 18 ; lg:length 1 ; lg:rise 0 ; lg:gapAngle 8 ; lg:outerTeeth 0 ; lg:innerTeeth 0 ] .
      :toothed lg:basicForm lg:PiercedBlock ; lg:axialBore :bore ; lg:envelope :thin ;
        lg:ring [ lg:length 1 ; lg:gapAngle 0 ; lg:outerTeeth 12 ; lg:innerTeeth 0 ] .
      :circlip lg:basicForm lg:SplitRing ; lg:axialBore :bore ; lg:envelope :thin ;
        lg:ring [ lg:diameter 16 ; lg:length 1 ; lg:rise 0 ; lg:gapAngle 12 ; lg:outerTeeth 2 ; lg:innerTeeth 0 ] .
      :snap lg:basicForm lg:SplitRing ; lg:axialBore :bore ; lg:envelope :thin ; lg:ring [ lg:diameter 13 ; lg:gapAngle 20 ] .
      :roll lg:basicForm lg:SplitRing ; lg:axialBore :bore ; lg:envelope :plain ; lg:ring [ lg:diameter 16 ; lg:gapAngle 15 ; lg:length 60 ] .
      :seal lg:basicForm lg:RoundRing ; lg:axialBore :bore ; lg:ring [ lg:fill 0.785 ; lg:diameter 14 ; lg:length 2 ; lg:faceGrooves 0 ; lg:faceWidth 0.2 ] .
      :chamfered lg:basicForm lg:RoundRing ; lg:axialBore :bore ; lg:ring [ lg:fill 0.785 ; lg:diameter 14 ; lg:length 2 ; lg:faceGrooves 0 ; lg:faceWidth 1 ] .
      :bearing lg:basicForm lg:RoundRing ; lg:axialBore :bore ; lg:envelope :plain ; lg:shank :m6 ;
        lg:ring [ lg:fill 0.95 ; lg:diameter 26 ; lg:length 8 ; lg:faceGrooves 2 ] ;
        lg:sizeMatch [ lg:ofCategory lg:Bearing ; lg:misfit 0 ; lg:standardSize [ rdfs:label "6000" ] ] .
    expect:
      - ":washer lg:proposal/lg:proposes lg:Washer . :spring lg:proposal/lg:proposes lg:Washer . :toothed lg:proposal/lg:proposes lg:Washer"
      - ":byEye lg:proposal [ lg:proposes lg:Washer ; lg:weight 45 ]"
      - ":circlip lg:proposal/lg:proposes lg:Circlip . :snap lg:proposal/lg:proposes lg:Circlip"
      - ":roll lg:proposal/lg:proposes lg:Pin . :seal lg:proposal/lg:proposes lg:ORing"
      - ":bearing lg:proposal [ lg:proposes lg:Bearing ; lg:weight 80 ], [ lg:proposes lg:Bearing ; lg:weight 50 ]"
    reject: [":spacer lg:proposal ?any", ":chamfered lg:proposal ?any", ":circlip lg:proposal/lg:proposes lg:Washer", ":spring lg:proposal/lg:proposes lg:Circlip"]
  - name: a bar of a key's section needs a key's ends
    given: |
      :listed lg:ofCategory lg:Key ; lg:misfit 0 .
      :key lg:basicForm lg:SlenderBar ; lg:bar [ lg:outline "round-ended" ] ; lg:sizeMatch :listed .
      :strip lg:basicForm lg:SlenderBar ; lg:bar [ lg:outline "square-ended" ] ; lg:sizeMatch :listed .
    expect: ":key lg:proposal/lg:proposes lg:Key"
    reject: ":strip lg:proposal ?any"
  - name: a stepped block round a tap drill is a T-nut, and one round a shaft is not
    given: |
      :step lg:diameter 14 ; lg:endDiameter 11.7 ; lg:evenness 0.67 . :closed lg:gapAngle 0 ; lg:innerTeeth 0 .
      :small lg:length 4.5 ; lg:diameter 14 ; lg:sideHoles 0 ; lg:crossHoles 0 . :square lg:sides 4 ; lg:width 10 .
      :tee lg:basicForm lg:PiercedBlock ; lg:flats :square ; lg:shank :step ; lg:ring :closed ; lg:envelope :small ;
        lg:axialBore [ lg:minorDiameter 4.2 ; lg:through true ] .
      :slider lg:basicForm lg:PiercedBlock ; lg:flats :square ; lg:shank :step ; lg:ring :closed ; lg:envelope :small ;
        lg:axialBore [ lg:minorDiameter 6 ; lg:through true ] .
    expect: ":tee lg:proposal/lg:proposes lg:Nut"
    reject: ":slider lg:proposal ?any"
  - name: a conical ring is a disc spring, unless it is as high as a seal
    given: |
      :hole lg:minorDiameter 8.4 .
      :disc lg:basicForm lg:RoundRing ; lg:axialBore :hole ; lg:ring [ lg:faceWidth 0.03 ; lg:fill 0.7 ; lg:diameter 18 ; lg:length 2.6 ] .
      :cup lg:basicForm lg:RoundRing ; lg:axialBore :hole ; lg:ring [ lg:faceWidth 0.03 ; lg:fill 0.5 ; lg:diameter 18 ; lg:length 6 ] .
    expect: ":disc lg:proposal/lg:proposes lg:Washer"
    reject: ":cup lg:proposal ?any"
