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
  - name: an unplaced rivet has the widest empty hole
    given: |
      :said lg:ordinal 1 . :lap lg:joining :one, :other ; lg:mounting :narrow, :wide .
      :one lg:method lg:Bolting ; lg:presumed true ; lg:source :narrow .
      :other lg:method lg:Bolting ; lg:presumed true ; lg:source :wide .
      :narrow a lg:EmptyMounting ; lg:diameter 4.0 . :wide a lg:EmptyMounting ; lg:diameter 6.0 .
    expect: ":said lg:holeDiameter 6.0"
    reject: ":said lg:holeDiameter 4.0"
  - name: with no empty holes its hole is not known
    given: ":said lg:ordinal 1 ."
    reject: ":said lg:holeDiameter ?any"
  - name: an empty hole does not limit the modelled rivet beside it
    given: |
      :said lg:describes :drawn . :lap lg:joining :drawn, :guess ; lg:mounting :spare .
      :drawn lg:method lg:Riveting . :guess lg:method lg:Bolting ; lg:presumed true ; lg:source :spare .
      :spare a lg:EmptyMounting ; lg:diameter 4.0 .
    reject: ":said lg:holeDiameter ?any"
