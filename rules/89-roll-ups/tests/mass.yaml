given: |
  :top a lg:Assembly . :sub a lg:Assembly ; lg:parent :top .
  :cube a lg:Part ; lg:parent :sub ; lg:volume 1e6 ; lg:material [ lg:density 7850e0 ] .
  :motor a lg:Part ; lg:parent :top ; lg:volume 1e6 .
cases:
  - name: a litre of steel, and a motor that weighs what is stated
    given: ":motor lg:statedMass 2e0 ; lg:material [ lg:density 2700e0 ] ."
    expect: ":cube lg:mass 7.85e0 . :motor lg:mass 2e0 . :sub lg:totalMass 7.85e0 . :top lg:totalMass 9.85e0"
  - name: one unknown mass leaves the sum unknown
    given: ":motor lg:material [ a lg:Material ] ."
    expect: ":sub lg:totalMass 7.85e0"
    reject: [":motor lg:mass ?any", ":top lg:totalMass ?any"]
