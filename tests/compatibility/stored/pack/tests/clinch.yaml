given: ":lap lg:joining :it . :it a lg:Joining ; lg:frame :axis ."
cases:
  - name: a clinch leaves its turn
    given: ":it lg:method acme:Clinching ; lg:diameter 8.0 ."
    expect: ":lap lg:constraint/lg:constraintKind lg:Pivot"
    no-findings: [no-such-die]
  - name: a seal is no clinch
    given: ":it lg:method lg:Sealing ."
    reject: ":lap lg:constraint ?any"
  - name: there is no 7 mm die
    given: ":it lg:method acme:Clinching ; lg:diameter 7.0 ."
    findings: [no-such-die]
