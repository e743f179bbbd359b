given: |
  :foot a lg:Part ; rdfs:label "foot" .
  :plate a lg:Part ; rdfs:label "plate" .
  :touch a lg:Contact ; lg:firstPart :foot ; lg:secondPart :plate .

cases:
  - name: a narrow foot
    given: ":touch lg:area 4.0 ."
    expect: ":touch a my:SmallContact"
    findings: [small-contact]

  - name: a wide foot
    given: ":touch lg:area 40.0 ."
    reject: ":touch a my:SmallContact"
    no-findings: [small-contact]
