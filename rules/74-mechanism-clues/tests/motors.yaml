given: |
  :output a lg:MotorOutput ; lg:motorHousing :case, :cover, :screw ; lg:frame :axis .
  :screw lg:category lg:Screw .
cases:
  - name: a wheel on a motor of one piece is its output
    given: ":output lg:outputPart :wheel ."
    expect:
      - "[ lg:readAs lg:MotorShaft ; lg:oneSide :case ; lg:otherSide :wheel ; lg:frame :axis ]"
      - "[ lg:readAs lg:OneSideOfMotor ; lg:oneSide :case, :cover ]"
    reject: ["[ lg:readAs lg:OneSideOfMotor ; lg:oneSide :wheel ]", "[ lg:readAs lg:OneSideOfMotor ; lg:oneSide :screw ]"]
  - name: a servo’s joint is to its horn, and a rod on the horn may yet be a link
    given: ":output lg:outputPart :horn, :rod . :extension lg:extensionSolid :horn ."
    expect: ["[ lg:readAs lg:MotorShaft ; lg:otherSide :horn ]", "[ lg:readAs lg:MountedOnOutput ; lg:oneSide :horn, :rod ]"]
    reject: "[ lg:readAs lg:MotorShaft ; lg:otherSide :rod ]"
  - name: a motor with only a screw on its shaft has no joint
    given: ":empty a lg:MotorOutput ; lg:outputPart :screw . :extension lg:extensionSolid :screw ."
    reject: ["[ lg:readAs lg:MotorShaft ]", "[ lg:readAs lg:MountedOnOutput ]"]
  - name: a motor output that is all hardware has no sides
    given: ":bare a lg:MotorOutput ; lg:motorHousing :screw ."
    reject: "[ lg:readAs lg:OneSideOfMotor ; lg:oneSide :screw ]"
