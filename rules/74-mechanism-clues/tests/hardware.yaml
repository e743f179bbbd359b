given: |
  :screw lg:category lg:Screw . :nut lg:category lg:Nut . :dowel lg:category lg:Pin .
  :ring lg:category lg:Bearing . :ball lg:category lg:Bearing .
cases:
  - name: a screw is hardware, and a pin may be a shaft
    expect: ":screw a lg:Hardware"
    reject: ":dowel a lg:Hardware"
  - name: a lead screw and its nut are links
    given: ":drive lg:drivingScrew :screw ; lg:drivenNut :nut ."
    reject: [":screw a lg:Hardware", ":nut a lg:Hardware"]
  - name: a nut goes with its screw, and a bearing’s pieces stay apart
    given: |
      :bolted a lg:FasteningSet ; lg:leader :screw ; lg:member :screw, :nut .
      :bearing a lg:FasteningSet ; lg:leader :ring ; lg:member :ring, :ball .
    expect: "[ lg:readAs lg:OneFasteningSet ; lg:oneSide :screw ; lg:otherSide :nut ]"
    reject: "[ lg:readAs lg:OneFasteningSet ; lg:oneSide :ring ]"
  - name: a screw goes with its tapped part, and not with its nut
    given: ":screw lg:threadedInto :base, :nut ."
    expect: "[ lg:readAs lg:HardwareInThread ; lg:oneSide :screw ; lg:otherSide :base ]"
    reject: "[ lg:readAs lg:HardwareInThread ; lg:otherSide :nut ]"
  - name: a ring goes with its housing, and not with the cam that it rolls on
    given: |
      :fit lg:involvesPart :ring, :housing ; lg:contactKind lg:CylindricalContact .
      :roll lg:involvesPart :ring, :cam ; lg:contactKind lg:LineContact .
    expect: "[ lg:readAs lg:HardwareInSeat ; lg:oneSide :ring ; lg:otherSide :housing ]"
    reject: "[ lg:readAs lg:HardwareInSeat ; lg:otherSide :cam ]"
  - name: a ball goes with its ring
    given: ":ball lg:touches :ring . :screw lg:touches :nut ."
    expect: "[ lg:readAs lg:HardwareBesideHardware ; lg:oneSide :ball ; lg:otherSide :ring ]"
    reject: "[ lg:readAs lg:HardwareBesideHardware ; lg:oneSide :screw ]"
  - name: a spindle with a tommy bar through its head is a link
    given: |
      :bar a lg:CustomPart .
      :fit lg:involvesPart :screw, :bar ; lg:contactKind lg:CylindricalContact ; lg:innerPart :bar .
    reject: ":screw a lg:Hardware"
