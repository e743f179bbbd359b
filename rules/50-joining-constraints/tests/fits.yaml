given: |
  :pair lg:joining :it .
  :it a lg:Joining ; lg:frame :axis .
cases:
  - name: a press fit centres and grips
    given: ":it lg:method lg:PressFitting ."
    expect:
      - ":pair lg:constraint [ lg:constraintKind lg:Rigid ; lg:heldByFriction true ]"
      - ":it lg:implies [ lg:relationshipKind lg:Aligned ; lg:frame :axis ]"
  - name: a snap fit locks
    given: ":it lg:method lg:SnapFitting ."
    expect: [":pair lg:constraint/lg:constraintKind lg:Rigid", ":it lg:implies/lg:relationshipKind lg:Against"]
  - name: a loose set screw holds nothing
    given: ":it lg:method lg:SetScrewing ; lg:tight false ."
    expect: ":it lg:implies/lg:relationshipKind lg:Aligned"
    reject: ":pair lg:constraint ?any"
  - name: a tight one bears on the other part, where a loose one only aligns
    given: |
      :it lg:method lg:SetScrewing ; lg:tight true .
      :pair lg:joining :loose . :loose a lg:Joining ; lg:method lg:SetScrewing ; lg:tight false .
    expect: ":it lg:implies/lg:relationshipKind lg:Against . :loose lg:implies/lg:relationshipKind lg:Aligned"
    reject: ":it lg:implies/lg:relationshipKind lg:Aligned"
  - name: a seal is no fit
    given: ":it lg:method lg:Sealing ."
    reject: [":pair lg:constraint ?any", ":it lg:implies ?any"]
