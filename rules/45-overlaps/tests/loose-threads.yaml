given: |
  :turn lg:turnOfThreadOf :screw .
  :screw lg:threadedInto :base .
  :overlap a lg:OverlapRegion ; lg:region :overlap ; lg:involvesPart :turn .
cases:
  - name: a turn cuts into what its screw is screwed into
    given: ":overlap lg:involvesPart :base ."
    expect: ":overlap lg:cause lg:ThreadEngagement"
  - name: it excuses no other part
    given: ":overlap lg:involvesPart :lid ."
    reject: ":overlap lg:cause ?any"
