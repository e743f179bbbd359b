given: |
  :motor a lg:Motor . :block a lg:Motor .
  :bearing a lg:StandardPart ; lg:category lg:Bearing .
cases:
  - name: the horn and what is on it turn, and a bearing only supports them; a plain block has no output
    given: |
      :motor lg:shaftExtension [ lg:frame :axis ; lg:diameter 5.0 ; lg:length 22.0 ; lg:isFlange false ;
          lg:casingSolid :case ; lg:extensionSolid :horn ; lg:mountedPart :arm, :bearing ] .
    expect:
      - "[] a lg:MotorOutput ; lg:ofMotor :motor ; lg:frame :axis ; lg:motorHousing :case ; lg:outputPart :horn, :arm"
      - ':motor lg:elementSize "shaft Ø5 × 22"'
    reject: ["[] lg:outputPart :bearing", "[] lg:ofMotor :block"]
