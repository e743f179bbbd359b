stages: 68
cases:
  - name: a hinge with nothing to turn about
    given: ":lap a lg:Liaison ; lg:jointOverride lg:RevoluteJoint ."
    findings: override-has-no-effect
  - name: a fixed joint needs no frame
    given: ":lap a lg:Liaison ; lg:jointOverride lg:FixedJoint ."
    no-findings: override-has-no-effect
