given: |
  :pair lg:design :design ; lg:joining :said .
  :design a lg:Design ; lg:basePart :a ; lg:movingPart :b .
  :said a lg:DeclaredJoining .
cases:
  - name: nothing stated provides nothing, and nothing is required of no kind
    reject: ["?thing lg:provides ?any", "?thing lg:omits ?any"]
  - name: a point alone is no axis, and nor is a direction alone
    given: |
      :pair lg:designedJoint lg:RevoluteJoint . :design lg:frame [ lg:x 1.0 ] .
      :said lg:frame [ lg:dx 1.0 ] .
    expect: ":design lg:provides lg:PointData ; lg:omits lg:AxisData"
    reject: [":said lg:provides lg:PointData", ":said lg:provides lg:AxisData"]
  - name: the model gives a hinge its axis
    given: |
      :pair lg:designedJoint lg:RevoluteJoint ; lg:comparison [ lg:designedMotion [ lg:frame [ lg:x 1.0 ; lg:dx 1.0 ] ] ] .
    expect: ":design lg:provides lg:AxisData"
    reject: ":design lg:omits ?any"
  - name: a seam with its edge and depth still omits its diameter
    given: ":said lg:method lg:Welding ; lg:joiningForm lg:SeamForm ; lg:depth 3.0 ; lg:joiningEntity [ a lg:Edge ] ."
    expect: ":said lg:omits lg:DiameterData"
    reject: ":said lg:omits ?other . FILTER (?other != lg:DiameterData)"
  - name: a contact gives a joining its faces but not its seam
    given: ":pair lg:contact :lap ."
    expect: [":said lg:provides lg:FaceData", ":design lg:provides lg:EdgeData"]
    reject: ":said lg:provides lg:EdgeData"
  - name: two axes and a ratio specify gears
    given: |
      :pair lg:designedJoint lg:GearJoint .
      :design lg:ratio 3.0 ; lg:designEntity [ a lg:Axis ; lg:ofPart :a ] , [ a lg:Axis ; lg:ofPart :b ] .
    expect: ":design lg:provides lg:TwoAxesData, lg:RatioData"
    reject: ":design lg:omits ?any"
  - name: a modelled rivet needs no description
    given: ":said lg:method lg:Riveting ; lg:realisedBy :set ."
    expect: ":said lg:provides lg:AxisData, lg:DiameterData"
  - name: drawn teeth specify gears
    given: ":pair lg:designedJoint lg:GearJoint ; lg:gearMesh [ lg:ratio -2.0 ; lg:frame :pitchPoint ] ."
    expect: ":design lg:provides lg:TwoAxesData, lg:RatioData"
  - name: two axes on one part, and its mesh and contact with a third, specify no gears
    given: |
      :pair lg:designedJoint lg:GearJoint .
      :design lg:designEntity [ a lg:Axis ; lg:ofPart :a ] , [ a lg:Axis ; lg:ofPart :a ] .
      :next lg:firstPart :a ; lg:secondPart :c ; lg:contact :flank ; lg:gearMesh [ lg:ratio -2.0 ; lg:frame :pitchPoint ] .
    expect: ":design lg:omits lg:TwoAxesData, lg:RatioData"
    reject: [":design lg:provides lg:TwoAxesData", ":design lg:provides lg:RatioData", ":design lg:provides lg:FaceData"]
