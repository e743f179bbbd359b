given: |
  :wire a lg:Part ; lg:shape :bent ; lg:definition :product .
  :bent lg:sweep :path .
  :path lg:diameter 2.0 ; lg:evenness 1.0 ; lg:closedPath false .
cases:
  - name: a wire along a spline is a cable
    given: ":path lg:length 120.0 ; lg:freeformShare 0.98 ."
    expect: ':wire lg:elementKind lg:CableKind ; lg:elementSize "Ø2 × 120"'
  - name: a wire link of straight runs is rigid
    given: ":path lg:length 120.0 ; lg:freeformShare 0.0 ."
    reject: [":wire lg:elementKind ?any", ":wire lg:namedElement ?any"]
  - name: a very long one is a cable
    given: ":path lg:length 900.0 ; lg:freeformShare 0.0 ."
    expect: ":wire lg:elementKind lg:CableKind"
  - name: a name tells a wire spring
    given: ":path lg:length 120.0 ; lg:freeformShare 0.0 . :product lg:namedAs lg:CoilSpringKind ."
    expect: ":wire lg:elementKind lg:CoilSpringKind"
  - name: a spring’s holder is no spring
    given: ":path lg:length 120.0 ; lg:freeformShare 0.0 . :product lg:namedAs lg:CoilSpringKind, lg:NoCategory ."
    reject: [":wire lg:elementKind lg:CoilSpringKind", ":wire lg:namedElement ?any"]
  - name: the name of a solid counts by its last word
    given: |
      :path lg:length 120.0 ; lg:freeformShare 0.0 . :analysis lg:usesNames true .
      :wire lg:bodyName "brakeCable (2)" .
      :clip a lg:Part ; lg:shape :bent ; lg:bodyName "cable clip" .
    expect: ":wire lg:elementKind lg:CableKind"
    reject: ":clip lg:namedElement ?any"
  - name: a straight rod is no spring, whatever its name
    given: ":path lg:length 120.0 ; lg:freeformShare 0.0 . :bent lg:basicForm lg:PlainRod . :product lg:namedAs lg:CoilSpringKind ."
    reject: ":wire lg:elementKind lg:CoilSpringKind"
