given: ":fit a lg:Liaison ; lg:firstPart :a ; lg:secondPart :b ; lg:jointOverride lg:FixedJoint ."
cases:
  - name: an override that acts makes one link
    given: ":fit lg:constraint [ lg:source :fit ] ."
    expect: "?clue lg:readAs lg:OverriddenFixed ; lg:oneSide :a ; lg:otherSide :b"
  - name: one that came too late does not
    reject: "?clue a lg:Clue"
  - name: nor does one whose liaison has only a contact’s constraint
    given: ":fit lg:constraint [ lg:source :contact ] ."
    reject: "?clue a lg:Clue"
