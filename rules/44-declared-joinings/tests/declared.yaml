given: |
  :lap lg:joining :said .
  :said a lg:DeclaredJoining ; lg:method lg:Riveting .
cases:
  - name: an unplaced rivet is the modelled one
    given: ":said lg:ordinal 1 . :lap lg:joining :drawn . :drawn lg:method lg:Riveting ."
    expect: ":said lg:describes :drawn"
  - name: an unplaced rivet goes in empty holes
    given: ":said lg:ordinal 1 . :lap lg:joining :guess . :guess lg:method lg:Bolting ; lg:presumed true ."
    expect: ":said lg:describes :guess"
  - name: a second rivet is one more than the model shows
    given: ":said lg:ordinal 2 . :lap lg:joining :drawn . :drawn lg:method lg:Riveting ."
    reject: ":said lg:describes ?any"
  - name: a modelled bolt is no rivet
    given: ":said lg:ordinal 1 . :lap lg:joining :drawn . :drawn lg:method lg:Bolting ."
    reject: ":said lg:describes ?any"
  - name: 18 mm does not pass a stack of 20
    given: ":said lg:length 18.0 ; lg:stackThickness 20.0 ."
    expect: ":said lg:shortcoming lg:TooShort"
  - name: Ø6.5 does not enter Ø6
    given: ":said lg:diameter 6.5 ; lg:holeDiameter 6.0 ."
    expect: ":said lg:shortcoming lg:TooThick"
  - name: a rivet that fits
    given: ":said lg:length 28.0 ; lg:stackThickness 20.0 ; lg:diameter 6.01 ; lg:holeDiameter 6.0 ."
    reject: ":said lg:shortcoming ?any"
