given: |
  :pair lg:firstPart :a ; lg:secondPart :b .
  :analysis a lg:Analysis .
cases:
  - name: a designed hinge is a joint
    given: ":pair lg:designedJoint lg:RevoluteJoint ; lg:design :design ."
    expect: "[ lg:readAs lg:DesignedJoint ; lg:suggestsJoint lg:RevoluteJoint ; lg:oneSide :a ]"
  - name: a designed gear joint is left to its mesh
    given: ":pair lg:designedJoint lg:GearJoint ; lg:design :design ."
    reject: "?clue lg:readAs ?kind"
  - name: grounded parts are one link with the surroundings, and a support is a joint to them
    given: |
      :a lg:grounded true . :b lg:grounded false . :world a lg:Surroundings .
      :bearing a lg:Support ; lg:ofPart :c ; lg:supportJoint lg:RevoluteJoint ; lg:frame :axis .
      :unplaced a lg:Support ; lg:ofPart :d .
    expect:
      - "[ lg:readAs lg:DeclaredLink ; lg:oneSide :a, :world ]"
      - "[ lg:readAs lg:DeclaredJoint ; lg:oneSide :world ; lg:otherSide :c ]"
    reject: ["[ lg:readAs lg:DeclaredLink ; lg:oneSide :b ]", "[ lg:readAs ?kind ; lg:otherSide :d ]"]
  - name: a lead screw gives its joint its lead, and a mesh is a transmission
    given: |
      :drive a lg:ScrewDrive ; lg:drivingScrew :a ; lg:drivenNut :b ; lg:frame :axis ; lg:lead 8.0 .
      :noNut a lg:ScrewDrive ; lg:drivingScrew :c .
      :mesh a lg:GearMesh ; lg:firstPart :a ; lg:secondPart :d .
      :oneGear a lg:GearMesh ; lg:firstPart :c .
    expect:
      - "[ lg:readAs lg:DrivingThread ; lg:pitch ?lead ] FILTER (?lead = 8)"
      - "[ lg:readAs lg:TeethOrBelt ; lg:clueSource :mesh ]"
    reject: "[ lg:readAs ?kind ; lg:oneSide :c ]"
  - name: a weld makes one link
    given: ":pair lg:joining [ lg:method lg:Welding ] ."
    expect: "[ lg:readAs lg:Bonded ; lg:oneSide :a ; lg:otherSide :b ]"
    reject: ["?clue lg:readAs lg:SeveralFasteners", "?clue lg:readAs lg:KeyOrSetScrew"]
  - name: two bolts make one link
    given: |
      :pair lg:joint lg:FixedJoint ;
          lg:joining [ lg:method lg:Bolting ; lg:realisedBy :one ], [ lg:method lg:Bolting ; lg:realisedBy :other ] .
    expect: "?clue lg:readAs lg:SeveralFasteners"
  - name: one bolt beside a presumed one is left to the pair of bodies
    given: ":pair lg:joint lg:FixedJoint ; lg:joining [ lg:method lg:Bolting ; lg:realisedBy :one ], [ lg:method lg:Bolting ] ."
    reject: "?clue lg:readAs ?kind"
  - name: a key fixes its hub
    given: ":pair lg:joining [ lg:method lg:Keying ] ."
    expect: "?clue lg:readAs lg:KeyOrSetScrew"
  - name: a loose set screw does not
    given: ":pair lg:joining [ lg:method lg:SetScrewing ; lg:tight false ] ."
    reject: "?clue lg:readAs ?kind"
  - name: the solids of a product go together
    given: |
      :unit a lg:BoughtUnit . :a lg:boughtUnit :unit . :b lg:boughtUnit :unit .
      :weldment a lg:MultiSolidProduct . :c lg:parent :weldment . :d lg:parent :weldment .
      :noSolids a lg:BoughtUnit, lg:MultiSolidProduct .
    expect:
      - "[ lg:readAs lg:OneBoughtUnit ; lg:oneSide :a, :b ]"
      - "[ lg:readAs lg:OneProduct ; lg:oneSide :c, :d ]"
    reject: "[ lg:readAs ?kind ; lg:oneSide :a, :c ]"
