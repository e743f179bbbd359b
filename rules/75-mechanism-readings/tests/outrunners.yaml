given: |
  :pair a lg:BodyPair ; lg:trait lg:ThrustFace ; lg:oneSide :base ; lg:otherSide :motor .
  :motor a lg:Motor .
cases:
  - name: an outrunner is held by the face that it stands on
    given: ":motor lg:shaftExtension [ lg:length 0.0 ] ."
    expect: ":pair lg:readAs lg:MountedMotor"
  - name: a face may only rub on a motor with a shaft
    given: ":motor lg:shaftExtension [ lg:length 20.0 ] ."
    reject: ":pair lg:readAs lg:MountedMotor"
