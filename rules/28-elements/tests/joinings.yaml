given: |
  :part a lg:Part ; lg:shape :form ; lg:volume 1000.0 .
  :plate lg:volume 90000.0 . :web lg:volume 50000.0 .
cases:
  - name: a wedge along two parts is a weld bead
    given: |
      :form lg:sweep [ lg:diameter 2.93e0 ; lg:taperedShare 0.85 ] .
      [] lg:involvesPart :part, :plate ; lg:area 400.0 . [] lg:involvesPart :part, :web ; lg:area 400.0 .
    expect: ':part lg:elementKind lg:WeldBeadKind ; lg:elementSize "fillet leg about 5"'
  - name: a wedge that is covered all round is none
    given: |
      :form lg:sweep [ lg:diameter 2.93e0 ; lg:taperedShare 0.85 ] .
      [] lg:involvesPart :part, :plate ; lg:area 800.0 . [] lg:involvesPart :part, :web ; lg:area 500.0 .
    reject: ":part lg:elementKind ?any"
  - name: a name tells a round bead
    given: |
      :form lg:sweep [ lg:diameter 4.0 ; lg:taperedShare 0.0 ] . :part lg:namedElement lg:WeldBeadKind .
      [] lg:involvesPart :part, :plate . [] lg:involvesPart :part, :web .
    expect: ":part lg:elementKind lg:WeldBeadKind"
  - name: a sleeve that is pressed into a bore round a shaft is a bush
    given: |
      :form lg:basicForm lg:RoundRing ; lg:shank [ lg:diameter 15.0 ; lg:evenness 1.0 ] ; lg:envelope [ lg:length 20.0 ] ;
          lg:axialBore [ lg:diameter 12.0 ; lg:evenness 1.0 ] .
      [] lg:involvesPart :part, :plate ; lg:sleeve [ lg:innerPart :part ; lg:length 20.0 ] .
      [] lg:involvesPart :part, :shaft ; lg:contactKind lg:CylindricalContact ; lg:innerPart :shaft ; lg:length 20.0 .
    expect: ':part lg:elementKind lg:PlainBushKind ; lg:elementSize "Ø12 × Ø15 × 20"'
  - name: a thin head that lies flush in a sheet is clinched
    given: |
      :form lg:head [ lg:diameter 7.4 ; lg:length 0.6 ] ; lg:shank [ lg:diameter 5.4 ] ; lg:envelope :envelope .
      :envelope lg:length 9.0 .
      :part lg:seat [ lg:host :plate ; lg:seatEnd 1.5 ; lg:diameter 5.4 ] .
      [] lg:involvesPart :part, :plate ; lg:region [ lg:extent [ lg:extentAbout :envelope ; lg:ofPart :part ; lg:extentStart 0.0 ] ] .
    expect: ":part lg:elementKind lg:ClinchedFastenerKind"
  - name: a name tells hardware that fills its hole
    given: |
      :form lg:sizeMatch [ lg:ofCategory lg:Nut ] ; lg:envelope [ lg:diameter 6.3 ; lg:length 3.0 ] .
      :part lg:namedElement lg:ClinchedFastenerKind .
      [] lg:involvesPart :part, :plate ; lg:innerPart :part ; lg:length 1.4 ; lg:diameter 4.2 .
    expect: ":part lg:elementKind lg:ClinchedFastenerKind"
  - name: a bar that is named as a weld but meets one part is none
    given: |
      :form lg:sweep [ lg:diameter 4.0 ; lg:taperedShare 0.0 ] . :part lg:namedElement lg:WeldBeadKind .
      [] lg:involvesPart :part, :plate .
    reject: ":part lg:elementKind lg:WeldBeadKind"
  - name: a spacer lines no bore
    given: |
      :form lg:basicForm lg:RoundRing ; lg:shank [ lg:diameter 15.0 ; lg:evenness 1.0 ] ; lg:envelope [ lg:length 20.0 ] ;
          lg:axialBore [ lg:diameter 12.0 ; lg:evenness 1.0 ] .
      [] lg:involvesPart :part, :shaft ; lg:contactKind lg:CylindricalContact ; lg:innerPart :shaft ; lg:length 20.0 .
    reject: ":part lg:elementKind lg:PlainBushKind"
  - name: a screw whose head is sunk into a plate is not clinched
    given: |
      :form lg:head [ lg:diameter 9.2 ; lg:length 3.5 ] ; lg:shank [ lg:diameter 5.0 ] ; lg:envelope :envelope ;
          lg:sizeMatch [ lg:ofCategory lg:Stud ] .
      :envelope lg:length 15.0 ; lg:diameter 9.2 .
      :part lg:category lg:Screw ; lg:seat [ lg:host :plate ; lg:seatEnd 4.5 ; lg:diameter 5.0 ] .
      [] lg:involvesPart :part, :plate ; lg:region [ lg:extent [ lg:extentAbout :envelope ; lg:ofPart :part ; lg:extentStart 0.0 ] ] .
    reject: ":part lg:elementKind lg:ClinchedFastenerKind"
  - name: a nut that lies deep in a bore is not clinched
    given: |
      :form lg:sizeMatch [ lg:ofCategory lg:Nut ] ; lg:envelope [ lg:diameter 6.3 ; lg:length 12.0 ] .
      :part lg:namedElement lg:ClinchedFastenerKind .
      [] lg:involvesPart :part, :plate ; lg:innerPart :part ; lg:length 12.0 ; lg:diameter 6.3 .
    reject: ":part lg:elementKind lg:ClinchedFastenerKind"
