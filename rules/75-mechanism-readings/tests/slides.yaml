cases:
  - name: a piston with its seals drawn unsqueezed
    given: |
      :pair a lg:BodyPair ; lg:sharedAxes 1 ; lg:trait lg:Piston, lg:HasShaft ;
          lg:relativeGap -0.02 .
    expect: ":pair lg:readAs lg:PistonInBore"
  - name: a plug threaded deep into a bore
    given: |
      :pair a lg:BodyPair ; lg:sharedAxes 1 ; lg:trait lg:Piston, lg:HasShaft ;
          lg:relativeGap -0.09 .
    expect: ":pair lg:readAs lg:TightFit"
    reject: ":pair lg:readAs lg:PistonInBore"
  - name: a plunger on its spring
    given: ":pair a lg:BodyPair ; lg:sharedAxes 1 ; lg:trait lg:Sprung, lg:HasShaft ."
    expect: ":pair lg:readAs lg:SprungSlide"
  - name: a spring under the head of a screw
    given: ":pair a lg:BodyPair ; lg:sharedAxes 1 ; lg:trait lg:Sprung, lg:HasShaft, lg:Fastened ."
    reject: ":pair lg:readAs lg:SprungSlide"
  - name: a carriage on a rail
    given: |
      :pair a lg:BodyPair ; lg:sharedAxes 0 ; lg:trait lg:RecognisedGuideway, lg:SlidesOneWay ;
          lg:relativeTravel 3.0 ; lg:relativeLength 2.0 .
    expect: ":pair lg:readAs lg:ProfiledGuide"
  - name: a gear on a splined shaft
    given: |
      :pair a lg:BodyPair ; lg:sharedAxes 0 ; lg:trait lg:RecognisedGuideway, lg:SlidesOneWay, lg:Captive, lg:ShaftTurnsElsewhere, lg:DrivenAlongSlide ;
          lg:relativeTravel 3.0 ; lg:relativeLength 2.0 .
    expect: ":pair lg:readAs lg:FormLocked"
    reject: [":pair lg:readAs lg:ProfiledGuide", ":pair lg:readAs lg:CaptiveSlide"]
  - name: a table on two long rods
    given: ":pair a lg:BodyPair ; lg:sharedAxes 2 ; lg:relativeTravel 12.0 ."
    expect: ":pair lg:readAs lg:ParallelRods"
  - name: a cover on two dowels
    given: ":pair a lg:BodyPair ; lg:sharedAxes 2 ; lg:relativeTravel 0.0 ."
    expect: ":pair lg:readAs lg:SeveralAxes"
    reject: ":pair lg:readAs lg:ParallelRods"
  - name: a cam follower in a short guide
    given: |
      :pair a lg:BodyPair ; lg:sharedAxes 0 ; lg:trait lg:SlidesOneWay, lg:Captive, lg:Driven ;
          lg:relativeTravel 0.3 ; lg:relativeLength 0.5 .
    expect: ":pair lg:readAs lg:CaptiveSlide"
  - name: a drawer
    given: |
      :pair a lg:BodyPair ; lg:sharedAxes 0 ; lg:trait lg:SlidesOneWay, lg:Captive ;
          lg:relativeTravel 1.0 ; lg:relativeLength 2.0 .
    expect: ":pair lg:readAs lg:CaptiveSlide"
  - name: a bar through a sheet
    given: |
      :pair a lg:BodyPair ; lg:sharedAxes 0 ; lg:trait lg:SlidesOneWay, lg:Captive ;
          lg:relativeTravel 30.0 ; lg:relativeLength 0.2 .
    reject: ":pair lg:readAs lg:CaptiveSlide"
  - name: a vice jaw in open ways
    given: |
      :pair a lg:BodyPair ; lg:sharedAxes 0 ; lg:trait lg:SlidesOneWay, lg:DrivenAlongSlide ;
          lg:relativeTravel 2.5 ; lg:relativeLength 1.5 .
    expect: ":pair lg:readAs lg:CaptiveSlide"
  - name: a tommy bar
    given: |
      :pair a lg:BodyPair ; lg:sharedAxes 1 ; lg:trait lg:OnlySeat, lg:RoundBodyIsAssembled ;
          lg:relativeTravel 11.0 ; lg:rimRatio 1.0 .
    expect: ":pair lg:readAs lg:SlidingBar"
  - name: a wheel on a long axle
    given: |
      :pair a lg:BodyPair ; lg:sharedAxes 1 ; lg:trait lg:OnlySeat, lg:RoundBodyIsAssembled ;
          lg:relativeTravel 11.0 ; lg:rimRatio 5.0 .
    reject: ":pair lg:readAs lg:SlidingBar"
  - name: a push rod
    given: |
      :pair a lg:BodyPair ; lg:sharedAxes 1 ; lg:trait lg:HasShaft, lg:CrossPivot ;
          lg:relativeTravel 8.0 ; lg:relativeLength 2.5 ; lg:hubOffset 0.7 .
    expect: ":pair lg:readAs lg:SliderOnRod"
  - name: a block on a rod
    given: |
      :pair a lg:BodyPair ; lg:sharedAxes 1 ; lg:trait lg:HasShaft ;
          lg:relativeTravel 8.0 ; lg:relativeLength 2.5 ; lg:hubOffset 0.2 .
    expect: ":pair lg:readAs lg:SliderOnRod"
  - name: a lever on a long rod
    given: |
      :pair a lg:BodyPair ; lg:sharedAxes 1 ; lg:trait lg:HasShaft ;
          lg:relativeTravel 8.0 ; lg:relativeLength 1.5 ; lg:hubOffset 0.9 .
    expect: ":pair lg:readAs lg:PinOrBossInBore"
    reject: ":pair lg:readAs lg:SliderOnRod"
  - name: the disc of an Oldham coupling
    given: |
      :pair a lg:BodyPair ; lg:sharedAxes 0 ; lg:trait lg:SlidesOneWay, lg:BetweenCrossedSlides .
    expect: ":pair lg:readAs lg:CaptiveSlide"
  - name: a tongue that fills its groove
    given: |
      :pair a lg:BodyPair ; lg:sharedAxes 0 ; lg:trait lg:SlidesOneWay, lg:RecognisedGuideway ;
          lg:relativeTravel 0.2 ; lg:relativeLength 2.0 .
    reject: ":pair lg:readAs lg:ProfiledGuide"
  - name: a carriage on V-wheels
    given: |
      :pair a lg:BodyPair ; lg:trait lg:OnWheels .
    expect: ":pair lg:readAs lg:WheelsOnRail"
  - name: a roller on a cam
    given: |
      :pair a lg:BodyPair ; lg:sharedAxes 0 ; lg:trait lg:TouchesAlongLine .
    reject: ":pair lg:readAs lg:WheelsOnRail"
  - name: a component through a bracket’s window
    given: |
      :pair a lg:BodyPair ; lg:sharedAxes 0 ; lg:trait lg:SlidesOneWay, lg:RecognisedGuideway, lg:SticksOut ;
          lg:relativeTravel 1.0 ; lg:relativeLength 1.0 .
    reject: ":pair lg:readAs lg:ProfiledGuide"
  - name: a resistor’s two leads in a board
    given: |
      :pair a lg:BodyPair ; lg:sharedAxes 2 ; lg:relativeTravel 6.0 ; lg:guideWidth 0.005 .
    reject: ":pair lg:readAs lg:ParallelRods"
  - name: a pin in its header
    given: |
      :pair a lg:BodyPair ; lg:sharedAxes 0 ; lg:trait lg:SlidesOneWay, lg:RecognisedGuideway ;
          lg:relativeTravel 3.0 ; lg:relativeLength 4.0 ; lg:guideWidth 0.005 .
    reject: ":pair lg:readAs lg:ProfiledGuide"
  - name: a lamp deep in its hole
    given: |
      :pair a lg:BodyPair ; lg:sharedAxes 1 ; lg:trait lg:Piston ; lg:relativeGap 0.0 ; lg:leafSize 0.07 .
    reject: ":pair lg:readAs lg:PistonInBore"
