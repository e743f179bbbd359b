given: |
  :ring lg:basicForm lg:RoundRing, lg:PiercedBlock .
  :part a lg:Part ; lg:shape :ring ; lg:definition :named ; lg:parent :kit .
  :named a lg:Definition .
  :other a lg:Part .
cases:
  - name: words are found in any spelling, and the last of two names the thing
    given: |
      :analysis lg:usesNames true .
      :named lg:name "CapNut_M6" .
      :a a lg:Definition ; lg:name "bearing-cap" .
      :b a lg:Definition ; lg:name "Zylinderschraube" .
      :c a lg:Definition ; lg:name "DIN912 M4x10" .
      :d a lg:Definition ; lg:name "六角ボルト M8" .
      :e a lg:Definition ; lg:name "Spinner minute" .
    expect:
      - ":part lg:proposal [ lg:proposes lg:Nut ; lg:weight 70 ]"
      - ":a lg:namedAs lg:NoCategory . :b lg:namedAs lg:Screw . :c lg:namedAs lg:Screw . :d lg:namedAs lg:Screw"
    reject: [":a lg:namedAs lg:Bearing", ":named lg:namedAs lg:NoCategory", ":e lg:nameClue ?clue", ":other lg:proposal ?any"]
  - name: a name does not make a ring a screw
    given: ':analysis lg:usesNames true . :named lg:name "screw" .'
    reject: ":part lg:proposal ?any"
  - name: a long, headless screw is a spindle
    given: |
      :analysis lg:usesNames true . :named lg:name "jaw screw" .
      :spindle a lg:Part ; lg:definition :named ; lg:shape [ lg:basicForm lg:PlainRod ; lg:shank [ lg:diameter 16 ; lg:length 140 ] ] .
      :grub a lg:Part ; lg:definition :named ; lg:shape [ lg:basicForm lg:PlainRod ; lg:shank [ lg:diameter 6 ; lg:length 10 ] ] .
    expect: ":grub lg:proposal/lg:proposes lg:Screw"
    reject: ":spindle lg:proposal ?any"
  - name: a spacer is custom
    given: ':analysis lg:usesNames true . :named lg:name "spacer 2 mm" .'
    expect: ":part lg:proposal/lg:proposes lg:NoCategory"
  - name: names can be ignored
    given: ':analysis lg:usesNames false . :named lg:name "nut" .'
    reject: [":named lg:nameInWords ?words", ":part lg:proposal ?any"]
  - name: the user's word on a part beats that on its assembly, and both beat its shape
    stages: 22-25
    given: |
      :ring lg:proposal [ lg:proposes lg:Washer ; lg:weight 80 ] .
      :kit lg:declaredCategory lg:Bearing .
      :part lg:declaredCategory lg:NoCategory .
      :sibling a lg:Part ; lg:shape :ring ; lg:parent :kit .
    expect: ':sibling lg:category lg:Bearing ; lg:evidence "declared by the user"'
    reject: [":part lg:category ?any", ":other lg:proposal ?any"]
  - name: a thick pin is a pivot, and a thin ring among bearings a shim
    given: |
      :analysis lg:usesNames true . :named lg:name "pin" . :pack a lg:Definition ; lg:name "bearings" .
      :pivot a lg:Part ; lg:definition :named ; lg:shape [ lg:basicForm lg:PlainRod ; lg:shank [ lg:diameter 40 ] ] .
      :dowel a lg:Part ; lg:definition :named ; lg:shape [ lg:basicForm lg:PlainRod ; lg:shank [ lg:diameter 8 ] ] .
      :shim a lg:Part ; lg:definition :pack ; lg:shape [ lg:basicForm lg:RoundRing ; lg:ring [ lg:diameter 10 ; lg:length 1 ] ; lg:axialBore [ lg:minorDiameter 5 ] ] .
      :roller a lg:Part ; lg:definition :pack ; lg:shape [ lg:basicForm lg:RoundRing ; lg:ring [ lg:diameter 10 ; lg:length 4 ] ; lg:axialBore [ lg:minorDiameter 5 ] ] .
    expect: ":dowel lg:proposal/lg:proposes lg:Pin . :roller lg:proposal/lg:proposes lg:Bearing"
    reject: [":pivot lg:proposal ?any", ":shim lg:proposal ?any"]
