given: |
  :pair a lg:Liaison ; lg:firstPart :a ; lg:secondPart :b .
  :a lg:material :steel .
cases:
  - name: merely related
    given: ":pair lg:dof 6 ."
    expect: ":pair lg:level lg:ConceptualLevel ; lg:lacks lg:JointNeed, lg:MethodNeed, lg:ContactNeed, lg:MaterialNeed"
  - name: a hinge with no axis is still conceptual
    given: ":pair lg:dof 1 ; lg:designedJoint lg:RevoluteJoint ; lg:design [ lg:omits lg:AxisData ] ."
    expect: ":pair lg:level lg:ConceptualLevel ; lg:lacks lg:GeometryNeed"
  - name: a contact gives a joint, and materials cannot make up for a method
    given: ":pair lg:dof 3 ; lg:contact :lap . :b lg:material :steel ."
    expect: ":pair lg:level lg:KinematicLevel ; lg:lacks lg:MethodNeed"
  - name: a presumed bolt is no process
    given: ":pair lg:dof 1 ; lg:contact :lap ; lg:joining [ lg:presumed true ] ."
    expect: ":pair lg:level lg:KinematicLevel ; lg:lacks lg:FastenerNeed"
  - name: nor is a weld with no form
    given: ":pair lg:dof 0 ; lg:contact :lap ; lg:joining [ lg:omits lg:FormData ] ."
    expect: ":pair lg:level lg:KinematicLevel ; lg:lacks lg:ParameterNeed"
  - name: a shaft that is meant to turn is made by its fit
    given: ":pair lg:dof 1 ; lg:contact :fit ; lg:designedJoint lg:RevoluteJoint ."
    expect: ":pair lg:level lg:ProcessLevel"
  - name: a modelled bolt between known materials lacks nothing
    given: ":pair lg:dof 1 ; lg:contact :lap ; lg:joining :bolt . :b lg:material :steel ."
    expect: ":pair lg:level lg:AnalysisLevel"
    reject: [":pair lg:lacks ?any", ":pair lg:level lg:ProcessLevel"]
  - name: so does a presumed bolt that is described in full, whatever the next liaison omits
    given: |
      :pair lg:dof 1 ; lg:contact :lap ; lg:design :design ; lg:joining :guess, :said . :b lg:material :steel .
      :guess lg:presumed true . :said lg:describes :guess .
      :next a lg:Liaison ; lg:firstPart :b ; lg:secondPart :c ; lg:dof 1 ;
          lg:design [ lg:omits lg:AxisData ] ; lg:joining [ lg:omits lg:FormData ] .
    expect: ":next lg:lacks lg:GeometryNeed, lg:ParameterNeed"
    reject: ":pair lg:lacks ?any"
  - name: a chain is as complete as its weakest liaison
    given: |
      :pair lg:dof 6 ; lg:designedJoint lg:RevoluteJoint ; lg:implementingLiaison [ lg:lacks lg:ParameterNeed ] .
    expect: ":pair lg:level lg:KinematicLevel"
  - name: but its own designed joint stands, though a link has none
    given: ":pair lg:dof 6 ; lg:designedJoint lg:RevoluteJoint ; lg:implementingLiaison [ lg:lacks lg:JointNeed ] ."
    reject: ":pair lg:lacks lg:JointNeed"
  - name: a liaison whose motion is not calculated has no level
    reject: ":pair lg:level ?any"
