given: |
  :body a lg:Part ; lg:name "body" ; lg:definition :product ; lg:shaftExtension :shaft .
  :shaft lg:isFlange false ; lg:diameter 5.0 ; lg:casing :casing .
  :casing lg:volume 60000.0 ; lg:solidity 1.0 ; lg:crosswiseOffset 0.0 .
cases:
  - name: a stepper is told by its form
    given: |
      :shaft lg:length 22.0 ; lg:pilotDiameter 22.0 .
      :casing lg:length 41.0 ; lg:width 41.0 ; lg:height 38.0 ; lg:lengthwiseOffset 0.0 ; lg:faceHoles 4 ; lg:roundCasing false .
    expect: ":body lg:elementKind lg:MotorKind"
  - name: a roller with a journal is none
    given: |
      :shaft lg:length 22.0 ; lg:pilotDiameter 0.0 .
      :casing lg:length 41.0 ; lg:width 41.0 ; lg:height 38.0 ; lg:lengthwiseOffset 0.0 ; lg:faceHoles 0 ; lg:roundCasing true .
    reject: [":body lg:motorEvidence ?any", ":body lg:elementKind ?any"]
  - name: a servo is told by its form, unless it is named as something else
    given: |
      :shaft lg:length 3.0 ; lg:pilotDiameter 11.0 .
      :casing lg:length 24.0 ; lg:width 12.0 ; lg:height 24.0 ; lg:lengthwiseOffset 5.0 ; lg:faceHoles 2 ; lg:roundCasing false .
      :switch a lg:Part ; lg:name "switch" ; lg:definition [ lg:namedAs lg:BoughtUnit ] ; lg:shaftExtension :shaft .
    expect: ":body lg:elementKind lg:MotorKind"
    reject: ":switch lg:elementKind ?any"
  - name: a product that is mostly a motor is the motor
    given: |
      :casing lg:width 40.0 ; lg:height 40.0 .
      :product lg:namedAs lg:MotorKind . :body lg:within :unit .
      :unit a lg:Assembly ; lg:definition :product ; lg:shaftExtension [ lg:casing [ lg:volume 65000.0 ; lg:width 40.0 ; lg:height 40.0 ; lg:solidity 1.0 ] ] .
    expect: ":unit lg:elementKind lg:MotorKind"
    reject: ":body lg:elementKind ?any"
  - name: a product that holds much else is not
    given: |
      :casing lg:width 40.0 ; lg:height 40.0 .
      :product lg:namedAs lg:MotorKind . :body lg:within :unit .
      :unit a lg:Assembly ; lg:definition :product ; lg:shaftExtension [ lg:casing [ lg:volume 200000.0 ; lg:width 40.0 ; lg:height 40.0 ; lg:solidity 1.0 ] ] .
    expect: ":body lg:elementKind lg:MotorKind"
    reject: ":unit lg:elementKind ?any"
  - name: a name makes no motor of a flat, open part
    given: |
      :product lg:namedAs lg:MotorKind .
      :saver a lg:Part ; lg:definition :product ; lg:shaftExtension [ lg:casing [ lg:width 16.0 ; lg:height 5.0 ; lg:solidity 0.6 ] ] .
    reject: ":saver lg:motorEvidence ?any"
