given: |
  :it a lg:Part ; lg:shape :form .
  :form lg:envelope :all .
  :all lg:crossHoles 0 ; lg:sideHoles 0 ; lg:symmetry 0.92 .
  :bar lg:outline "square-ended" ; lg:width 8 ; lg:height 7 ; lg:length 22 .
  :m6 lg:diameter 6 ; lg:length 24 ; lg:evenness 1 .
cases:
  - name: a bar is a key
    given: ":form lg:basicForm lg:SlenderBar ; lg:bar :bar ."
    expect: ":it lg:proposal [ lg:proposes lg:Key ; lg:weight 30 ]"
    reject: ":it lg:proposal/lg:proposes ?other FILTER (?other != lg:Key)"
  - name: but not in company
    given: ":form lg:basicForm lg:SlenderBar ; lg:bar :bar . :frame a lg:Part ; lg:shape :large ."
    reject: [":it lg:loneShape ?shape", ":it lg:proposal ?any"]
  - name: a bar 50 times as long as wide is stock
    given: |
      :form lg:basicForm lg:SlenderBar ; lg:bar [ lg:outline "square-ended" ; lg:width 8 ; lg:height 7 ; lg:length 400 ] .
    expect: ":it lg:loneShape :form"
    reject: ":it lg:proposal ?any"
  - name: a short rod is a pin
    given: ":form lg:basicForm lg:PlainRod ; lg:shank :m6 ."
    expect: ":it lg:proposal/lg:proposes lg:Pin"
  - name: a long rod is not
    given: ":form lg:basicForm lg:PlainRod ; lg:shank [ lg:diameter 8 ; lg:length 300 ; lg:evenness 1 ] ."
    reject: ":it lg:proposal ?any"
  - name: a slender part with a thread is a stud
    given: ":all lg:outerThreadLength 20 ; lg:length 70 ; lg:diameter 18 ."
    expect: ":it lg:proposal/lg:proposes lg:Stud"
  - name: a narrow dome is a rivet's
    given: ':form lg:basicForm lg:HeadedRod ; lg:shank :m6 ; lg:head [ lg:outline "domed" ; lg:diameter 10.5 ; lg:length 3.6 ] .'
    expect: ":it lg:proposal/lg:proposes lg:Rivet"
  - name: a wide dome on a thread's size is a screw's
    given: |
      :form lg:basicForm lg:HeadedRod ; lg:shank :m6 ; lg:head [ lg:outline "domed" ; lg:diameter 12 ; lg:length 4.6 ] ;
        lg:sizeMatch [ lg:ofCategory lg:Screw ; lg:misfit 0 ] .
    expect: ":it lg:proposal/lg:proposes lg:Screw"
    reject: ":it lg:proposal/lg:proposes lg:Rivet"
  - name: a levelling foot is too squat for a stud, and its head too wide for a rivet or a pin
    given: |
      :all lg:outerThreadLength 20 ; lg:length 28 ; lg:diameter 30 .
      :form lg:basicForm lg:HeadedRod ; lg:shank :m6 ; lg:head [ lg:outline "cylindrical" ; lg:diameter 30 ; lg:length 4 ] .
    expect: ":it lg:loneShape :form"
    reject: ":it lg:proposal ?any"
  - name: a sleeve with two grooves is a ball bushing
    given: |
      :all lg:length 30 ; lg:outerGrooves 2 .
      :form lg:ring [ lg:faceGrooves 0 ; lg:fill 0.98 ] ; lg:axialBore [ lg:minorDiameter 11 ] ; lg:shank [ lg:diameter 20 ] .
    expect: ":it lg:proposal/lg:proposes lg:Bearing"
  - name: with one groove it is only a sleeve
    given: |
      :all lg:length 30 ; lg:outerGrooves 1 .
      :form lg:ring [ lg:faceGrooves 0 ; lg:fill 0.98 ] ; lg:axialBore [ lg:minorDiameter 11 ] ; lg:shank [ lg:diameter 20 ] .
    reject: ":it lg:proposal/lg:proposes lg:Bearing"
  - name: a thin, open ring is a circlip
    given: ":all lg:length 1 ; lg:diameter 20 . :form lg:ring [ lg:gapAngle 30 ] ."
    expect: ":it lg:proposal/lg:proposes lg:Circlip"
  - name: a thick block round a thread's hole is a nut
    given: |
      :all lg:length 6 ; lg:diameter 14 .
      :form lg:sizeMatch [ lg:ofCategory lg:Nut ; lg:misfit 0.1 ] ; lg:axialBore [ lg:diameter 5 ; lg:minorDiameter 5 ; lg:through true ] ;
        lg:ring [ lg:gapAngle 0 ; lg:innerTeeth 0 ; lg:length 6 ; lg:fill 1 ] .
    expect: ":it lg:proposal/lg:proposes lg:Nut"
    reject: ":it lg:proposal/lg:proposes lg:Washer"
  - name: a thin one is a washer
    given: |
      :all lg:length 3 ; lg:diameter 42 .
      :form lg:sizeMatch [ lg:ofCategory lg:Nut ; lg:misfit 0.1 ] ; lg:axialBore [ lg:diameter 11 ; lg:minorDiameter 11 ; lg:through true ] ;
        lg:ring [ lg:gapAngle 0 ; lg:innerTeeth 0 ; lg:length 3 ; lg:fill 1 ] .
    expect: ":it lg:proposal/lg:proposes lg:Washer"
    reject: ":it lg:proposal/lg:proposes lg:Nut"
  - name: a narrow, flat head is a pin's
    given: ':form lg:basicForm lg:HeadedRod ; lg:shank :m6 ; lg:head [ lg:outline "cylindrical" ; lg:diameter 10 ; lg:length 2 ] .'
    expect: ":it lg:proposal/lg:proposes lg:Pin"
    reject: ":it lg:proposal/lg:proposes lg:Rivet"
  - name: a short, slit tube is a spring pin
    given: ":form lg:basicForm lg:SplitRing ; lg:ring [ lg:gapAngle 15 ; lg:diameter 6 ; lg:length 8 ] ."
    expect: ":it lg:proposal/lg:proposes lg:Pin"
  - name: a clamping collar is not
    given: ":form lg:basicForm lg:SplitRing ; lg:ring [ lg:gapAngle 5 ; lg:diameter 28 ; lg:length 11 ] ."
    reject: ":it lg:proposal ?any"
