given: |
  :a a lg:Part . :b a lg:Part .
cases:
  - name: a motor in a machine is one piece
    given: ":motor a lg:BoughtUnit . :a lg:within :motor ."
    expect: ":a lg:movesWith :motor"
  - name: a motor alone is taken apart
    given: ":motor a lg:BoughtUnit . :a lg:within :motor . :b lg:within :motor ."
    reject: ":a lg:movesWith ?any"
  - name: teeth that overlap are meant to meet, unlike a gear and the shaft pressed into it
    given: |
      [] a lg:Overlap ; lg:cause lg:ToothMesh ; lg:firstPart :a ; lg:secondPart :b .
      [] a lg:Overlap ; lg:cause lg:PressFit ; lg:firstPart :a ; lg:secondPart :shaft .
    expect: ":a lg:runsAgainst :b"
    reject: ":a lg:runsAgainst :shaft"
  - name: other parts that overlap are not
    given: "[] a lg:Overlap ; lg:firstPart :a ; lg:secondPart :b . [] lg:gearMesh [] ."
    reject: ":a lg:runsAgainst ?any"
  - name: gears in mesh are meant to meet
    given: "[] lg:gearMesh [] ; lg:firstPart :a ; lg:secondPart :b ."
    expect: ":a lg:runsAgainst :b"
  - name: welded parts arrive as one
    given: "[] a lg:Liaison ; lg:firstPart :a ; lg:secondPart :b ; lg:joining [ lg:method lg:Welding ] ."
    expect: ":a lg:movesWith :b"
  - name: bolted parts do not
    given: "[] a lg:Liaison ; lg:firstPart :a ; lg:secondPart :b ; lg:joining [ lg:method lg:Bolting ] ."
    reject: ":a lg:movesWith ?any"
  - name: a bearing is not taken apart
    given: ":a lg:category lg:Bearing ; lg:actsWith :b . :b lg:category lg:Bearing ."
    expect: ":a lg:movesWith :b"
  - name: the ring of a lock nut stays in it
    given: ":a lg:category lg:Nut ; lg:pieceOf :b ."
    expect: ":a lg:movesWith :b"
  - name: a custom part has no rank
    given: ":a lg:category lg:Nut ."
    reject: ":b lg:removalRank ?any"
  - name: a nut comes off its screw, and comes off first
    given: ":a lg:category lg:Nut ; lg:actsWith :b . :b lg:category lg:Screw ."
    expect: ":a lg:removalRank ?nut . :b lg:removalRank ?screw FILTER (?nut < ?screw)"
    reject: ":a lg:movesWith ?any"
  - name: a dowel stays in until the screws are out
    given: ":a lg:category lg:Pin ; lg:subcategory lg:DowelPin . :b lg:category lg:Screw ."
    expect: ":a lg:removalRank ?dowel . :b lg:removalRank ?screw FILTER (?dowel > ?screw)"
  - name: the solids of one product come off a bought unit together
    given: |
      :servo a lg:BoughtUnit .
      :case a lg:MultiSolidProduct .
      :a lg:within :servo ; lg:parent :case .
      :b lg:within :servo ; lg:parent :servo .
    expect: ":a lg:comesOffWith :case . :b lg:comesOffWith :b"
  - name: nothing comes off a bearing
    given: ":unit a lg:BoughtUnit . :a lg:within :unit ; lg:category lg:Bearing . :b lg:within :unit ."
    reject: "?part lg:comesOffWith ?any"
  - name: a unit of two pieces may be opened
    given: ":servo a lg:BoughtUnit . :a lg:within :servo . :b lg:within :servo ."
    expect: ":servo lg:mayBeOpened true"
  - name: one of nine may not
    given: |
      :motor a lg:BoughtUnit .
      :a lg:within :motor . :b lg:within :motor .
      :c a lg:Part ; lg:within :motor .
      :d a lg:Part ; lg:within :motor .
      :e a lg:Part ; lg:within :motor .
      :f a lg:Part ; lg:within :motor .
      :g a lg:Part ; lg:within :motor .
      :h a lg:Part ; lg:within :motor .
      :i a lg:Part ; lg:within :motor .
    reject: ":motor lg:mayBeOpened ?any"
  - name: a whole bore encloses its shaft
    given: ":fit a lg:Contact ; lg:wrap 360.0 ."
    expect: ":fit lg:enclosesShaft true"
  - name: a half shell does not
    given: ":fit a lg:Contact ; lg:wrap 180.0 ."
    reject: ":fit lg:enclosesShaft ?any"
  - name: a screw is no support for other parts, but a dowel is
    given: ":a lg:category lg:Screw . :b lg:category lg:Pin ."
    expect: ":a lg:clamps true"
    reject: ":b lg:clamps ?any"
  - name: the links of a chain are fitted together
    given: ":a a lg:FlexiblePart ; lg:elementKind lg:ChainKind ; lg:touches :b . :b lg:elementKind lg:ChainKind ."
    expect: ":a lg:movesWith :b"
  - name: two belts that rub are not
    given: ":a a lg:FlexiblePart ; lg:elementKind lg:BeltKind ; lg:touches :b . :b lg:elementKind lg:BeltKind ."
    reject: ":a lg:movesWith ?any"
