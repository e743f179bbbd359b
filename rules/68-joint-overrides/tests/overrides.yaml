given: |
  :fit a lg:Liaison ; lg:contact :long, :short, :collar ; lg:constraint :own .
  :own a lg:Constraint ; lg:source :long .
  :long lg:contactKind lg:CylindricalContact ; lg:area 90.0 ; lg:frame :axis .
  :short lg:contactKind lg:CylindricalContact ; lg:area 20.0 ; lg:frame :other .
  :collar lg:contactKind lg:PlanarContact ; lg:area 300.0 ; lg:frame :face .
cases:
  - name: a hinge turns about the largest round contact, and nothing else acts
    given: ":fit lg:jointOverride lg:RevoluteJoint ."
    expect: ":own lg:supersededBy [ lg:constraintKind lg:Pivot ; lg:frame :axis ]"
    reject: ["?c lg:source :fit ; lg:frame :other", "?c lg:source :fit ; lg:supersededBy ?any"]
  - name: a planar joint lies on the flat contact
    given: ":fit lg:jointOverride lg:PlanarJoint ."
    expect: ":fit lg:constraint [ lg:constraintKind lg:PlaneOnPlane ; lg:frame :face ]"
  - name: a given frame wins
    given: ":fit lg:jointOverride lg:TranslationalJoint ; lg:overrideFrame :way ."
    expect: ":fit lg:constraint [ lg:constraintKind lg:Slide ; lg:frame :way ]"
    reject: "?c lg:source :fit ; lg:frame :axis"
  - name: a screw joint with no pitch changes nothing
    given: ":fit lg:jointOverride lg:ScrewJoint ."
    reject: ["?c a lg:Constraint ; lg:source :fit", ":own lg:supersededBy ?any"]
