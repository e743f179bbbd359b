stages: all
given: |
  :pinion rdfs:label "pinion" . :wheel rdfs:label "wheel" .
  :liaison lg:design :design ; lg:gearMesh [ lg:ratio -0.5 ; lg:firstPart :wheel ] .
  :design a lg:Design ; lg:basePart :pinion ; lg:movingPart :wheel .
  :study lg:leadingDrive :drive .
  :drive a lg:JointMovement .
cases:
  - name: teeth that give the designed ratio, and a mechanism that reaches its limits
    given: |
      :design lg:ratio 2.0 .
      :study lg:motionOutcome lg:RealMechanism ; lg:driveStop [ lg:stopPosition 90.0 ] .
    no-findings: [gear-ratio-differs, first-order-only, range-not-reached, placement-conflict]
  - name: teeth that give another ratio
    given: ":design lg:ratio 3.0 ."
    findings: [gear-ratio-differs]
  - name: a drive that binds at once
    given: ":study lg:motionOutcome lg:FirstOrderOnly ."
    findings: [first-order-only]
  - name: a drive that stops early
    given: ":study lg:driveStop [ lg:stopPosition 70.0 ; lg:shortOf 90.0 ] ."
    findings: [range-not-reached]
  - name: declarations that conflict
    given: ":conflict a lg:PlacementConflict ; lg:inWords 'one and the other' ."
    findings: [placement-conflict]
