cases:
  - name: a recess of a key's proportions along a shaft is a keyseat, and an oil groove is not
    given: |
      :seat a lg:Pocket ; lg:form lg:RoundEndedForm ; lg:shaftDiameter 25.0 ; lg:width 8.0 ; lg:length 22.0 ; lg:depth 4.0 .
      :oil a lg:Slot ; lg:form lg:RectangularForm ; lg:shaftDiameter 25.0 ; lg:width 1.0 ; lg:length 22.0 ; lg:depth 0.5 .
    expect: ":seat a lg:Keyseat"
    reject: ":oil a lg:Keyseat"

  - name: a shallow slot along a bore is a keyway, and a clamp's slit is not
    given: |
      :way a lg:Slot ; lg:form lg:RectangularForm ; lg:boreDiameter 25.0 ; lg:width 8.0 ; lg:depth 3.3 .
      :slit a lg:Slot ; lg:form lg:RectangularForm ; lg:boreDiameter 10.0 ; lg:width 1.5 ; lg:depth 12.0 .
    expect: ":way a lg:Keyway"
    reject: ":slit a lg:Keyway"
