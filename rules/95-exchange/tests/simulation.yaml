given: |
  :liaison a lg:Liaison ; lg:firstPart :a ; lg:secondPart :b ; lg:dof 3 .
cases:
  - name: a loose part that is meant to be fixed is locked
    given: ":liaison lg:designedJoint lg:FixedJoint ."
    expect: ":liaison lg:lockedInSimulation true"
  - name: a joint that is meant to turn is not
    given: ":liaison lg:designedJoint lg:RevoluteJoint ."
    reject: ":liaison lg:lockedInSimulation ?any"
