given: |
  :a a lg:Part . :b a lg:Part .
cases:
  - name: a fastener connects the parts that it holds
    given: |
      :set lg:holds :a, :b .
    expect: ":a lg:attachedThrough :set . :b lg:attachedThrough :set"
  - name: a notice about two parts does not
    given: |
      :notice a lg:Notice ; lg:involvesPart :a, :b .
    reject: ":a lg:attachedThrough ?any"
  - name: nor does a loose fit
    given: |
      :liaison a lg:Liaison ; lg:involvesPart :a, :b ; lg:contact [ lg:looseFit true ] .
    reject: ":a lg:attachedThrough ?any"
