cases:
  - name: a recognised element has the class of its kind
    given: ":coil a lg:Part ; lg:elementKind lg:CompressionSpringKind ."
    expect: ":coil a lg:Spring, lg:FlexiblePart"
  - name: a declared kind overrides a recognised one
    given: ":coil a lg:Part ; lg:shape :wire ; lg:elementKind lg:CompressionSpringKind ; lg:declaredElement lg:CableKind ."
    expect: ':coil a lg:Cable ; lg:elementEvidence "declared by the user"'
    reject: ":coil a lg:Spring"
  - name: a part that is declared to be none has no class
    given: ":coil a lg:Part ; lg:elementKind lg:CompressionSpringKind ; lg:declaredElement lg:NoElement ."
    reject: [":coil a lg:Spring", ":coil lg:elementKind lg:NoElement"]
  - name: a declared motor is the product, not each solid
    given: |
      :servo a lg:Assembly ; lg:declaredElement lg:MotorKind .
      :horn a lg:Part ; lg:shape :disc ; lg:within :servo ; lg:declaredElement lg:MotorKind .
    expect: ":servo a lg:Motor"
    reject: ":horn lg:elementKind ?any"
