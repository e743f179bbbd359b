cases:
  - name: a shaft on a ball bearing
    given: ":pair a lg:BodyPair ; lg:sharedAxes 1 ; lg:trait lg:OnBearing, lg:HasShaft ."
    expect: [":pair lg:readAs lg:RollingBearing", ":pair lg:readAs lg:PinOrBossInBore"]
    reject: ":pair lg:readAs lg:LinearBearingOnRod"
  - name: a rod in a linear bearing
    given: ":pair a lg:BodyPair ; lg:sharedAxes 1 ; lg:trait lg:OnBearing, lg:OnLinearBearing ."
    expect: ":pair lg:readAs lg:LinearBearingOnRod"
    reject: ":pair lg:readAs lg:RollingBearing"
  - name: a shaft with a flat in a hub with a flat
    given: |
      :pair a lg:BodyPair ; lg:sharedAxes 1 ; lg:trait lg:HasShaft, lg:StoppedBothWays, lg:Fastened, lg:OnPivotBolt ;
          lg:relativeOffset 0.9 .
    expect: ":pair lg:readAs lg:FormLocked"
    reject: [":pair lg:readAs lg:PinOrBossInBore", ":pair lg:readAs lg:HolesInLine", ":pair lg:readAs lg:LoneFastener", ":pair lg:readAs lg:BoltAsPivot"]
  - name: one rivet
    given: |
      :pair a lg:BodyPair ; lg:sharedAxes 1 ; lg:trait lg:Riveted, lg:FacesTouch ;
          lg:relativeOffset 0.9 .
    expect: ":pair lg:readAs lg:LoneFastener"
    reject: [":pair lg:readAs lg:OneScrewClamp", ":pair lg:readAs lg:NoEye"]
  - name: a lever on a shoulder screw
    given: ":pair a lg:BodyPair ; lg:sharedAxes 1 ; lg:trait lg:Fastened, lg:OnPivotBolt, lg:FacesTouch ."
    expect: ":pair lg:readAs lg:BoltAsPivot"
    reject: ":pair lg:readAs lg:OneScrewClamp"
  - name: two eyes with no pin
    given: |
      :pair a lg:BodyPair ; lg:sharedAxes 1 ; lg:trait lg:FacesTouch ;
          lg:relativeOffset 0.85 ; lg:relativeArea 2.0 .
    expect: ":pair lg:readAs lg:HolesInLine"
    reject: ":pair lg:readAs lg:NoEye"
  - name: two housings stacked on their bores
    given: |
      :pair a lg:BodyPair ; lg:sharedAxes 1 ; lg:trait lg:FacesTouch ;
          lg:relativeOffset 0.05 ; lg:relativeArea 2.0 .
    expect: ":pair lg:readAs lg:NoEye"
    reject: ":pair lg:readAs lg:HolesInLine"
  - name: a plain bolt in a four-bar linkage
    given: ":pair a lg:BodyPair ; lg:sharedAxes 1 ; lg:trait lg:Fastened, lg:FacesTouch, lg:InLinkage ."
    expect: ":pair lg:readAs lg:LinkagePivot"
    reject: ":pair lg:readAs lg:OneScrewClamp"
  - name: holes on two axes in a loop
    given: ":pair a lg:BodyPair ; lg:sharedAxes 2 ; lg:trait lg:InLinkage ."
    expect: ":pair lg:readAs lg:SeveralAxes"
    reject: ":pair lg:readAs lg:LinkagePivot"
  - name: a ball on a rod
    given: ":pair a lg:BodyPair ; lg:sharedAxes 0 ; lg:trait lg:TurnsEveryWay, lg:SmallerCarriesMore ."
    expect: ":pair lg:readAs lg:BallOnRod"
  - name: a loose ball
    given: ":pair a lg:BodyPair ; lg:sharedAxes 0 ; lg:trait lg:TurnsEveryWay ."
    reject: ":pair lg:readAs lg:BallOnRod"
  - name: the elbow of a simple arm
    given: |
      :pair a lg:BodyPair ; lg:sharedAxes 0 ; lg:trait lg:NeitherRound ;
          lg:radiusRatio 1.0 ; lg:relativeArea 0.785 ; lg:relativeSize 1.5 .
    expect: ":pair lg:readAs lg:RoundEnds"
  - name: a tool flange at the end of a chain
    given: |
      :pair a lg:BodyPair ; lg:sharedAxes 0 ; lg:trait lg:InChainOfRoundEnds ;
          lg:radiusRatio 1.0 ; lg:relativeArea 0.785 ; lg:relativeSize 1.5 .
    expect: ":pair lg:readAs lg:RoundEnds"
  - name: two stacked discs
    given: |
      :pair a lg:BodyPair ; lg:sharedAxes 0 ; lg:trait lg:FacesTouch ;
          lg:radiusRatio 1.0 ; lg:relativeArea 0.785 ; lg:relativeSize 1.5 .
    expect: ":pair lg:readAs lg:ButtedFaces"
    reject: ":pair lg:readAs lg:RoundEnds"
  - name: two pipe elbows end to end
    given: |
      :pair a lg:BodyPair ; lg:sharedAxes 0 ; lg:trait lg:NeitherRound ;
          lg:radiusRatio 1.0 ; lg:relativeArea 0.15 ; lg:relativeSize 1.5 .
    reject: ":pair lg:readAs lg:RoundEnds"
