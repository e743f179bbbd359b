cases:
  - name: twin bars
    given: ":pair a lg:BodyPair ; lg:trait lg:OnSameTwoPivots ."
    expect: ":pair lg:readAs lg:TwinBars"
    reject: ":pair lg:readAs lg:SeveralAxes"
  - name: one axis only
    given: ":pair a lg:BodyPair ; lg:sharedAxes 1 ; lg:trait lg:OnPivotBolt ."
    reject: [":pair lg:readAs lg:SeveralAxes", ":pair lg:readAs lg:TwinBars", ":pair lg:readAs lg:FormLocked"]
  - name: a core that is boxed in
    given: ":pair a lg:BodyPair ; lg:sharedAxes 0 ; lg:trait lg:Immobile, lg:TouchesOverArea, lg:SeveralFaces, lg:FacesTouch ."
    expect: [":pair lg:readAs lg:NoRelativeMotion", ":pair lg:readAs lg:SeatedInPocket"]
    reject: ":pair lg:readAs lg:ButtedFaces"
  - name: a tube butted on another
    given: ":pair a lg:BodyPair ; lg:sharedAxes 0 ; lg:trait lg:FacesTouch, lg:TouchesOverArea ."
    expect: ":pair lg:readAs lg:ButtedFaces"
    reject: [":pair lg:readAs lg:NoRelativeMotion", ":pair lg:readAs lg:FaceBesidePivot", ":pair lg:readAs lg:StandingPin", ":pair lg:readAs lg:DrawnIntoEachOther", ":pair lg:readAs lg:RestingAlongLine"]
  - name: a lever that rubs on a wall
    given: ":pair a lg:BodyPair ; lg:sharedAxes 0 ; lg:trait lg:FacesTouch, lg:TouchesOverArea, lg:ThrustFace ."
    expect: ":pair lg:readAs lg:FaceBesidePivot"
    reject: [":pair lg:readAs lg:ButtedFaces", ":pair lg:readAs lg:SeatedInPocket"]
  - name: a crank pin that stands on its disc
    given: ":pair a lg:BodyPair ; lg:sharedAxes 0 ; lg:trait lg:FacesTouch, lg:ThrustFace, lg:EndOfPin ."
    expect: ":pair lg:readAs lg:StandingPin"
  - name: crossed tubes
    given: ":pair a lg:BodyPair ; lg:sharedAxes 0 ; lg:trait lg:TouchesAlongLine, lg:Overlapping ."
    expect: [":pair lg:readAs lg:RestingAlongLine", ":pair lg:readAs lg:DrawnIntoEachOther"]
    reject: ":pair lg:readAs lg:ButtedFaces"
  - name: a bolted pair that also overlaps
    given: ":pair a lg:BodyPair ; lg:sharedAxes 2 ; lg:trait lg:Overlapping, lg:TouchesAlongLine, lg:EndOfPin, lg:ThrustFace, lg:Immobile, lg:OnSameTwoPivots ."
    reject: [":pair lg:readAs lg:DrawnIntoEachOther", ":pair lg:readAs lg:RestingAlongLine", ":pair lg:readAs lg:StandingPin", ":pair lg:readAs lg:FaceBesidePivot", ":pair lg:readAs lg:NoRelativeMotion"]
  - name: a handwheel on its shaft
    given: |
      :pair a lg:BodyPair ; lg:sharedAxes 1 ; lg:trait lg:CarriedByShaft, lg:HubHasNoOtherAxis, lg:HubIsRound ;
          lg:relativeTravel 0.0 ; lg:hubOffset 0.0 .
    expect: ":pair lg:readAs lg:HubOnShaft"
  - name: a planet on its pin
    given: |
      :pair a lg:BodyPair ; lg:sharedAxes 1 ; lg:trait lg:CarriedByShaft, lg:HubHasNoOtherAxis, lg:HubMeshes, lg:LooserThanSupport, lg:AtShaftEnd ;
          lg:relativeTravel 0.0 ; lg:hubOffset 0.0 ; lg:relativeSpan 6.0 .
    reject: ":pair lg:readAs lg:HubOnShaft"
  - name: a gland on a piston rod
    given: |
      :pair a lg:BodyPair ; lg:sharedAxes 1 ; lg:trait lg:CarriedByShaft, lg:HubHasNoOtherAxis, lg:HubIsRound, lg:ShaftSlides ;
          lg:relativeTravel 8.0 ; lg:hubOffset 0.0 .
    reject: ":pair lg:readAs lg:HubOnShaft"
  - name: cranks on both ends of an axle
    given: |
      :pair a lg:BodyPair ; lg:sharedAxes 1 ; lg:trait lg:CarriedByShaft, lg:AtShaftEnd ;
          lg:relativeSpan 10.0 .
    expect: ":pair lg:readAs lg:HubOnShaft"
  - name: two links on a short pin
    given: |
      :pair a lg:BodyPair ; lg:sharedAxes 1 ; lg:trait lg:CarriedByShaft, lg:AtShaftEnd ;
          lg:relativeSpan 2.0 .
    reject: ":pair lg:readAs lg:HubOnShaft"
  - name: a crank on a flywheel’s shaft
    given: ":pair a lg:BodyPair ; lg:sharedAxes 1 ; lg:trait lg:FirmestHub, lg:ShaftCarriesMore ."
    expect: ":pair lg:readAs lg:DrivenShaft"
  - name: an eye that runs loose on a bare pin
    given: ":pair a lg:BodyPair ; lg:sharedAxes 1 ; lg:trait lg:FirmestHub, lg:LooserThanSupport ."
    reject: ":pair lg:readAs lg:DrivenShaft"
  - name: a bush
    given: |
      :pair a lg:BodyPair ; lg:sharedAxes 1 ; lg:trait lg:SeatOfRoundBody, lg:HasShaft, lg:RoundBodyIsSleeve ;
          lg:rimRatio 1.2 ; lg:relativeSize 0.2 ; lg:relativeThickness 1.0 .
    expect: [":pair lg:readAs lg:IdleSleeve", ":pair lg:readAs lg:IdleRoundPart"]
  - name: a wheel
    given: |
      :pair a lg:BodyPair ; lg:sharedAxes 1 ; lg:trait lg:SeatOfRoundBody, lg:HasShaft, lg:RoundBodyIsSleeve ;
          lg:rimRatio 5.0 ; lg:relativeSize 0.4 ; lg:relativeThickness 0.3 .
    reject: [":pair lg:readAs lg:IdleSleeve", ":pair lg:readAs lg:IdleRoundPart"]
  - name: a knob on its own stub
    given: |
      :pair a lg:BodyPair ; lg:sharedAxes 1 ; lg:trait lg:SeatOfRoundBody, lg:HasShaft ;
          lg:rimRatio 4.0 ; lg:relativeSize 0.2 ; lg:relativeThickness 0.5 .
    expect: ":pair lg:readAs lg:IdleRoundPart"
    reject: ":pair lg:readAs lg:IdleSleeve"
  - name: a cap on a barrel
    given: |
      :pair a lg:BodyPair ; lg:sharedAxes 1 ; lg:trait lg:AtTubeEnd, lg:HasShaft ;
          lg:relativeLength 0.1 .
    expect: ":pair lg:readAs lg:TubeEnd"
  - name: a shaft deep in a sleeve
    given: |
      :pair a lg:BodyPair ; lg:sharedAxes 1 ; lg:trait lg:AtTubeEnd, lg:HasShaft ;
          lg:relativeLength 2.0 ; lg:relativeGap 0.0 ; lg:relativeOffset 0.0 .
    reject: [":pair lg:readAs lg:TubeEnd", ":pair lg:readAs lg:TightFit"]
  - name: a lid that lies loosely in its jar
    given: |
      :pair a lg:BodyPair ; lg:sharedAxes 1 ; lg:trait lg:HasShaft, lg:FacesTouch ;
          lg:relativeLength 0.1 ; lg:relativeGap 0.03 ; lg:relativeOffset 0.0 .
    expect: ":pair lg:readAs lg:TubeEnd"
  - name: a bracket on one screw
    given: |
      :pair a lg:BodyPair ; lg:sharedAxes 1 ; lg:trait lg:Fastened, lg:FacesTouch ;
          lg:relativeOffset 0.9 .
    expect: ":pair lg:readAs lg:OneScrewClamp"
  - name: a clevis on one bolt
    given: |
      :pair a lg:BodyPair ; lg:sharedAxes 1 ; lg:trait lg:Fastened, lg:FacesTouch, lg:Straddled ;
          lg:relativeOffset 0.9 .
    expect: ":pair lg:readAs lg:LoneFastener"
    reject: ":pair lg:readAs lg:OneScrewClamp"
  - name: two sheets with one hole
    given: |
      :pair a lg:BodyPair ; lg:sharedAxes 1 ; lg:trait lg:FacesTouch ;
          lg:relativeOffset 0.9 ; lg:relativeArea 200.0 .
    expect: ":pair lg:readAs lg:NoEye"
  - name: a label that hovers over its lid
    given: |
      :pair a lg:BodyPair ; lg:sharedAxes 0 ; lg:trait lg:AcrossAir .
    expect: ":pair lg:readAs lg:CloseBy"
  - name: two bodies that only overlap
    given: |
      :pair a lg:BodyPair ; lg:sharedAxes 0 ; lg:trait lg:Overlapping .
    reject: ":pair lg:readAs lg:CloseBy"
  - name: a tag on a peg
    given: |
      :pair a lg:BodyPair ; lg:sharedAxes 1 ; lg:leafSize 0.03 .
    expect: ":pair lg:readAs lg:SmallTrim"
  - name: a finger at the end of an arm
    given: |
      :pair a lg:BodyPair ; lg:sharedAxes 1 ; lg:leafSize 0.12 .
    reject: ":pair lg:readAs lg:SmallTrim"
  - name: a spacer in a bearing
    given: |
      :pair a lg:BodyPair ; lg:sharedAxes 1 ; lg:trait lg:OnBearing, lg:SeatOfRoundBody, lg:OnlySeat ;
          lg:rimRatio 0.8 ; lg:relativeSize 0.1 ; lg:relativeThickness 0.4 .
    expect: ":pair lg:readAs lg:IdleBearing"
  - name: a plain shaft in bearings
    given: |
      :pair a lg:BodyPair ; lg:sharedAxes 1 ; lg:trait lg:OnBearing, lg:SeatOfRoundBody, lg:OnlySeat ;
          lg:rimRatio 0.8 ; lg:relativeSize 0.1 ; lg:relativeThickness 9.0 .
    reject: ":pair lg:readAs lg:IdleBearing"
  - name: a flanged nut in its carriage
    given: |
      :pair a lg:BodyPair ; lg:sharedAxes 1 ; lg:trait lg:HoldsLeadNut .
    expect: ":pair lg:readAs lg:HeldNut"
  - name: a bush in a carriage
    given: |
      :pair a lg:BodyPair ; lg:sharedAxes 1 ; lg:trait lg:HasShaft .
    reject: ":pair lg:readAs lg:HeldNut"
  - name: a coupling on a motor’s shaft
    given: |
      :pair a lg:BodyPair ; lg:sharedAxes 1 ; lg:trait lg:OnMotorShaft, lg:HubIsRound, lg:AtShaftEnd .
    expect: ":pair lg:readAs lg:MountedOnOutput"
  - name: a pedestal round a motor’s shaft
    given: |
      :pair a lg:BodyPair ; lg:sharedAxes 1 ; lg:trait lg:OnMotorShaft .
    reject: ":pair lg:readAs lg:MountedOnOutput"
  - name: a motor’s pilot boss in a plate
    given: |
      :pair a lg:BodyPair ; lg:sharedAxes 1 ; lg:trait lg:HoldsMotor .
    expect: ":pair lg:readAs lg:MountedMotor"
  - name: a wheel on a motor’s shaft
    given: |
      :pair a lg:BodyPair ; lg:sharedAxes 1 ; lg:trait lg:HasShaft .
    reject: ":pair lg:readAs lg:MountedMotor"
  - name: an arm that is pinched on a column
    given: |
      :pair a lg:BodyPair ; lg:sharedAxes 1 ; lg:trait lg:HasShaft, lg:Pinched .
    expect: ":pair lg:readAs lg:SplitClamp"
  - name: an arm with a plain bore
    given: |
      :pair a lg:BodyPair ; lg:sharedAxes 1 ; lg:trait lg:HasShaft .
    reject: ":pair lg:readAs lg:SplitClamp"
