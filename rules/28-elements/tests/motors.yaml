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
      :product lg:namedAs lg:MotorKind . :body lg:within :unit .
      :unit a lg:Assembly ; lg:definition :product ; lg:shaftExtension [ lg:casing [ lg:volume 65000.0 ] ] .
    expect: ":unit lg:elementKind lg:MotorKind"
    reject: ":body lg:elementKind ?any"
  - name: a product that holds much else is not
    given: |
      :product lg:namedAs lg:MotorKind . :body lg:within :unit .
      :unit a lg:Assembly ; lg:definition :product ; lg:shaftExtension [ lg:casing [ lg:volume 200000.0 ] ] .
    expect: ":body lg:elementKind lg:MotorKind"
    reject: ":unit lg:elementKind ?any"
