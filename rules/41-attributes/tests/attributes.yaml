stages: 40-41
given: |
  :a a lg:Part ; lg:id "a" ; rdfs:label "a" ; lg:liaisesWith :b .
  :b a lg:Part ; lg:id "b" ; rdfs:label "b" .
cases:
  - name: a set across a gap makes a virtual liaison
    given: ":set a lg:FasteningSet ; lg:holds :a, :b ."
    expect: "?liaison lg:fasteningSet :set ; lg:virtual true"
    reject: "?liaison lg:virtual false"
  - name: parts that touch have a real one, with their mountings
    given: |
      :set a lg:FasteningSet ; lg:holds :a, :b .
      :contact a lg:Contact ; lg:firstPart :a ; lg:secondPart :b .
      :holes a lg:Mounting ; lg:firstPart :a ; lg:secondPart :b .
      :underWasher a lg:Mounting ; lg:firstPart :a ; lg:secondPart :washer .
      :washer lg:id "washer" .
    expect: "?liaison lg:mounting :holes ; lg:virtual false"
    reject: ["?liaison lg:mounting :underWasher", "?liaison lg:virtual true"]
  - name: a bearing does not join two halves of its housing
    given: ":set a lg:FasteningSet ; lg:holds :a, :b ; lg:leader [ lg:category lg:Bearing ] ."
    reject: ["?liaison lg:fasteningSet :set", "?liaison lg:virtual true"]
