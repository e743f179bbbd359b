given: |
  :plate a lg:Part ; lg:id "plate" .
  :part a lg:Part ; lg:id "part" ; lg:stem :stem ; lg:shape :shape .
  :stem lg:diameter 6.0 .
cases:
  - name: a screw turns out of a hole at tap-drill size
    given: ":part lg:category lg:Screw ; lg:seat [ lg:host :plate ; lg:diameter 5.0 ] ."
    expect: ":part lg:allowance [ lg:allowanceKind lg:Unscrewing ; lg:host :plate ; lg:reliefDiameter ?root ] FILTER (ABS(?root - 4.2) < 1e-6)"
    reject: [":part lg:allowance/lg:allowanceKind lg:Forming", ":part lg:stretch ?any"]
  - name: it needs no allowance in a clearance hole
    given: ":part lg:category lg:Screw ; lg:seat [ lg:host :plate ; lg:diameter 6.6 ] ."
    reject: ":part lg:allowance ?any"
  - name: a rivet with two like heads goes in from either side
    given: ":part lg:category lg:Rivet ; lg:seat [ lg:host :plate ] . :shape lg:secondHead [] ."
    expect: ":part lg:allowance [ lg:allowanceKind lg:Forming ; lg:reversible true ]"
  - name: a circlip opens by a quarter, along its shaft
    given: ":part lg:category lg:Circlip . [] lg:involvesPart :part ; lg:innerPart :plate ."
    expect: ":part lg:stretch 0.25"
    reject: ":part lg:allowance ?any"
  - name: an E-clip also goes across it, unlike the circlip beside it
    given: |
      :part lg:category lg:Circlip ; lg:subcategory lg:EClip . [] lg:involvesPart :part ; lg:innerPart :plate .
      :ring a lg:Part ; lg:category lg:Circlip ; lg:stem :stem . [] lg:involvesPart :ring ; lg:innerPart :plate .
    expect: ":part lg:allowance [ lg:allowanceKind lg:Clipping ; lg:host :plate ]"
    reject: ":ring lg:allowance ?any"
  - name: a piston ring springs
    given: |
      :part a lg:CustomPart .
      :shape lg:ring [ lg:gapAngle 3.0 ; lg:diameter 80.0 ; lg:length 2.0 ] ; lg:axialBore [ lg:diameter 74.0 ] .
    expect: ":part lg:stretch 0.25"
  - name: a slit clamping hub does not
    given: |
      :part a lg:CustomPart .
      :shape lg:ring [ lg:gapAngle 3.0 ; lg:diameter 80.0 ; lg:length 30.0 ] ; lg:axialBore [ lg:diameter 40.0 ] .
    reject: ":part lg:stretch ?any"
  - name: a slender hoop may be a split ring that is drawn whole
    given: |
      :part a lg:CustomPart .
      :shape lg:ring [ lg:gapAngle 0.0 ; lg:diameter 80.0 ; lg:length 2.0 ] ; lg:axialBore [ lg:diameter 74.0 ] .
    expect: ":part lg:stretchIfSplit 0.25"
    reject: ":part lg:stretch ?any"
  - name: a wheel may not
    given: |
      :part a lg:CustomPart .
      :shape lg:ring [ lg:gapAngle 0.0 ; lg:diameter 80.0 ; lg:length 5.0 ] ; lg:axialBore [ lg:diameter 40.0 ] .
    reject: ":part lg:stretchIfSplit ?any"
  - name: a snap fit springs
    given: "[] a lg:Liaison ; lg:firstPart :part ; lg:secondPart :plate ; lg:joining [ lg:method lg:SnapFitting ] ."
    expect: ":part lg:allowance [ lg:allowanceKind lg:Snapping ; lg:host :plate ]"
  - name: a bolted joint does not
    given: "[] a lg:Liaison ; lg:firstPart :part ; lg:secondPart :plate ; lg:joining [ lg:method lg:Bolting ] ."
    reject: ":part lg:allowance ?any"
  - name: a press fit is pressed, and a squeezed seal is not
    given: |
      [] a lg:Overlap ; lg:involvesPart :part, :plate ; lg:cause lg:PressFit ;
          lg:sleeve [ lg:innerPart :part ; lg:shaftDiameter 20.2 ; lg:holeDiameter 20.0 ] .
      :seal a lg:Part ; lg:id "seal" .
      [] a lg:Overlap ; lg:involvesPart :seal, :plate ; lg:cause lg:ElasticSqueeze ;
          lg:sleeve [ lg:innerPart :seal ; lg:shaftDiameter 20.6 ; lg:holeDiameter 20.0 ] .
    expect: ":part lg:allowance [ lg:allowanceKind lg:Pressing ; lg:reliefDiameter 20.0 ]"
    reject: ":seal lg:allowance ?any"
  - name: a shaft that is simply too thick is not
    given: |
      [] a lg:Overlap ; lg:involvesPart :part, :plate ;
          lg:sleeve [ lg:innerPart :part ; lg:shaftDiameter 30.0 ; lg:holeDiameter 20.0 ] .
    reject: ":part lg:allowance ?any"
  - name: modelled threads of one size unscrew
    given: |
      :shape lg:feature [ a lg:ModelledThread ; lg:form lg:ExternalForm ; lg:diameter 20.0 ; lg:minorDiameter 16.0 ] .
      :part lg:touches :plate .
      :plate lg:shape [ lg:feature [ a lg:ModelledThread ; lg:form lg:InternalForm ; lg:minorDiameter 16.5 ] ] .
    expect: ":part lg:allowance [ lg:allowanceKind lg:Unscrewing ; lg:host :plate ]"
  - name: those of two sizes do not
    given: |
      :shape lg:feature [ a lg:ModelledThread ; lg:form lg:ExternalForm ; lg:diameter 20.0 ; lg:minorDiameter 16.0 ] .
      :part lg:touches :plate .
      :plate lg:shape [ lg:feature [ a lg:ModelledThread ; lg:form lg:InternalForm ; lg:minorDiameter 5.0 ] ] .
    reject: ":part lg:allowance ?any"
  - name: a pushrod of 1 mm wire bends
    given: ":part a lg:CustomPart ; lg:volume 35.0 . :shape lg:size 40.0 ."
    expect: ":part lg:bendable true"
  - name: a short pin of that section does not
    given: ":part a lg:CustomPart ; lg:volume 9.0 . :shape lg:size 10.0 ."
    reject: ":part lg:bendable ?any"
  - name: nor does a long rod of 4 mm
    given: ":part a lg:CustomPart ; lg:volume 3770.0 . :shape lg:size 300.0 ."
    reject: ":part lg:bendable ?any"
  - name: an insert is pressed into its host
    given: ":part lg:category lg:Insert ; lg:seat [ lg:host :plate ] . :plate a lg:CustomPart ."
    expect: ":part lg:allowance [ lg:allowanceKind lg:Pressing ; lg:host :plate ]"
  - name: a key is not
    given: ":part lg:category lg:Key ; lg:seat [ lg:host :plate ] . :plate a lg:CustomPart ."
    reject: ":part lg:allowance ?any"
  - name: a nut that is drawn a little tight is still screwed on
    given: |
      :nut lg:category lg:Nut ; lg:id "nut" .
      [] a lg:Overlap ; lg:involvesPart :part, :nut ; lg:cause lg:PressFit ;
          lg:sleeve [ lg:innerPart :part ; lg:shaftDiameter 20.0 ; lg:holeDiameter 19.9 ] .
    expect: ":part lg:allowance [ lg:allowanceKind lg:Unscrewing ; lg:host :nut ]"
    reject: "?any lg:allowanceKind lg:Pressing"
  - name: a spring is compressed into its seat
    given: ":spring a lg:Part, lg:FlexiblePart ; lg:elementKind lg:CompressionSpringKind ."
    expect: ":spring lg:bendable true ; lg:fittedLast false"
  - name: a belt is slipped over its pulleys
    given: ":belt a lg:Part, lg:FlexiblePart ; lg:elementKind lg:TimingBeltKind ."
    expect: ":belt lg:bendable true ; lg:fittedLast true"
  - name: a product of springs is no part to bend
    given: ":pack a lg:Assembly, lg:FlexiblePart ."
    reject: ":pack lg:bendable ?any"
  - name: a plain lead screw is turned into its nut
    given: "[] a lg:ScrewDrive ; lg:drivingScrew :part ; lg:drivenNut :plate ."
    expect: ":part lg:allowance [ lg:allowanceKind lg:Unscrewing ; lg:host :plate ]"
  - name: a lead screw whose thread is known already gets no second allowance
    given: ":drive a lg:ScrewDrive ; lg:drivingScrew :part ; lg:drivenNut :plate . :part lg:allowance [ lg:host :plate ] ."
    reject: "?any lg:guide :drive"
  - name: an overlap that is a thread in one place and a press fit in another is unscrewed
    given: |
      :both a lg:Overlap ; lg:involvesPart :gland, :cap ; lg:cause lg:ThreadEngagement, lg:PressFit ;
          lg:sleeve [ lg:innerPart :gland ; lg:shaftDiameter 12.0 ; lg:holeDiameter 11.0 ] .
      :cap lg:id "cap" .
    expect: ":gland lg:allowance [ lg:allowanceKind lg:Unscrewing ]"
    reject: ":gland lg:allowance [ lg:allowanceKind lg:Pressing ]"
