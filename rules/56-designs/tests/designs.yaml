given: |
  :pair lg:design :design ; lg:firstPart :a ; lg:secondPart :b ; lg:relationship :mate .
  :design a lg:Design .
  :mate a lg:DeclaredRelationship ; lg:relationshipKind lg:Against ; lg:frame :plane .
cases:
  - name: two planes against each other are designed to slide, and with CAD that holds nothing
    given: ':mate lg:pairing "plane plane" . :design lg:measurable true .'
    expect: ":design lg:designedConstraint [ lg:constraintKind lg:PlaneOnPlane ; lg:frame :plane ]"
    reject: ":pair lg:constraint ?any"
  - name: two lines cannot lie against each other, and no joint is named
    given: ':mate lg:pairing "line line" .'
    reject: ":design lg:designedConstraint ?any"
  - name: with no CAD the named joint acts, and its relationships do not
    given: ':pair lg:designedJoint lg:RevoluteJoint . :mate lg:pairing "plane plane" . :design lg:measurable false .'
    expect: ":pair lg:constraint/lg:constraintKind lg:Pivot"
    reject: ":pair lg:constraint/lg:constraintKind lg:PlaneOnPlane"
  - name: no one constraint stands for a pair of gears
    given: ":pair lg:designedJoint lg:GearJoint ."
    reject: ":design lg:designedConstraint ?any"
  - name: with no CAD a joining and the touching faces act, and the named joint is to be checked
    given: |
      :pair lg:designedJoint lg:FixedJoint ; lg:joining :pin .
      :mate lg:pairing "plane plane" . :design lg:measurable false .
    expect: ":pair lg:constraint/lg:constraintKind lg:PlaneOnPlane"
    reject: ":pair lg:constraint/lg:constraintKind lg:Rigid"
  - name: axes that are declared in line are no contact for a joining to work with
    given: |
      :pair lg:joining :pin ; lg:relationship :inLine . :design lg:measurable false .
      :inLine a lg:DeclaredRelationship ; lg:relationshipKind lg:Aligned ; lg:pairing "line line" ; lg:frame :axis .
    expect: ":design lg:designedConstraint/lg:source :inLine"
    reject: ":pair lg:constraint ?any"
  - name: a designed screw makes a thread of its fit
    given: |
      :pair lg:designedJoint lg:ScrewJoint .
      :fit a lg:Contact ; lg:firstPart :a ; lg:secondPart :b ; lg:contactKind lg:CylindricalContact ; lg:frame :axis .
    expect: ":pair lg:governedByDesign true ; lg:constraint [ lg:constraintKind lg:Thread ; lg:frame :axis ]"
  - name: flat faces are no thread
    given: |
      :pair lg:designedJoint lg:ScrewJoint .
      :lap a lg:Contact ; lg:firstPart :a ; lg:secondPart :b ; lg:contactKind lg:PlanarContact ; lg:frame :plane .
    reject: [":pair lg:governedByDesign true", ":pair lg:constraint ?any"]
