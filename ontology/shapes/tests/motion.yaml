given: |
  :study lg:leadingDrive :drive .
  :drive a lg:JointMovement .
cases:
  - name: a mechanism that reaches its limits
    given: |
      :study lg:motionOutcome lg:RealMechanism ; lg:driveStop [ lg:stopPosition 90.0 ] .
    no-findings: [first-order-only, range-not-reached, placement-conflict]
  - name: a drive that binds at once
    given: ":study lg:motionOutcome lg:FirstOrderOnly ."
    findings: [first-order-only]
  - name: a drive that stops early
    given: ":study lg:driveStop [ lg:stopPosition 70.0 ; lg:shortOf 90.0 ] ."
    findings: [range-not-reached]
  - name: declarations that conflict
    given: ":conflict a lg:PlacementConflict ; lg:inWords 'one and the other' ."
    findings: [placement-conflict]
