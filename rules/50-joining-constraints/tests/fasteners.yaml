given: |
  :liaison a lg:Liaison ; lg:joining :joining .
  :joining a lg:Joining ; lg:frame :frame .
cases:
  - name: a bolt leaves the turn about it, held by friction
    given: ":joining lg:method lg:Bolting ."
    expect:
      - ":liaison lg:constraint [ lg:constraintKind lg:Pivot ; lg:frame :frame ; lg:heldByFriction true ]"
      - ":joining lg:implies [ lg:relationshipKind lg:Against ], [ lg:relationshipKind lg:Aligned ]"
    reject: "?constraint lg:presumed true"
  - name: a rivet does the same
    given: ":joining lg:method lg:Riveting ."
    expect: ":liaison lg:constraint [ lg:constraintKind lg:Pivot ; lg:source :joining ]"
  - name: a pin clamps nothing
    given: ":joining lg:method lg:Pinning ."
    expect: ":liaison lg:constraint [ lg:constraintKind lg:Coaxial ]"
    reject: ":joining lg:implies [ lg:relationshipKind lg:Against ]"
  - name: a set screw is tight unless known to be loose
    given: ":joining lg:method lg:SetScrewing ."
    expect: ":liaison lg:constraint [ lg:constraintKind lg:Rigid ]"
  - name: a loose set screw holds nothing
    given: ":joining lg:method lg:SetScrewing ; lg:tight false ."
    reject: ":liaison lg:constraint ?any"
  - name: a presumed bolt gives a presumed constraint, and a drawn one beside it does not
    given: |
      :joining lg:method lg:Bolting ; lg:presumed true .
      :liaison lg:joining :drawn . :drawn a lg:Joining ; lg:method lg:Bolting ; lg:frame :beside .
    expect: [":liaison lg:constraint [ lg:presumed true ]", ":liaison lg:constraint/lg:source :drawn"]
    reject: "?constraint lg:source :drawn ; lg:presumed true"
