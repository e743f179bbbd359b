given: |
  :step a lg:AssemblyStep ; lg:places :part .
cases:
  - name: a step needs the tool of its fastener
    given: ":part lg:tool lg:HexKey ."
    expect: ":step lg:tool lg:HexKey"
  - name: a sub-assembly has its screws in already
    given: ":part lg:tool lg:HexKey . :step lg:places :bracket ."
    reject: ":step lg:tool ?any"
  - name: a bush is pressed in
    given: ":step lg:usesAllowance :fit . :part lg:allowance :fit . :fit lg:allowanceKind lg:Pressing ."
    expect: ":step lg:tool lg:Press"
  - name: a pin is driven with its own tool
    given: ":step lg:usesAllowance :fit . :part lg:allowance :fit ; lg:category lg:Pin . :fit lg:allowanceKind lg:Pressing ."
    reject: ":step lg:tool lg:Press"
  - name: parts go in the order of their steps
    given: ":step lg:precedes [ lg:places :lid ] ."
    expect: ":part lg:precedesPart :lid"
  - name: a part does not precede its own sub-assembly
    given: ":step lg:precedes :whole ; lg:prepares :whole . :whole lg:places :part, :bracket ."
    reject: ":part lg:precedesPart ?any"
  - name: like screws share their tool
    given: ":step lg:places :twin . :part lg:category lg:Screw ; lg:tool lg:HexKey . :twin lg:category lg:Screw ."
    expect: ":step lg:tool lg:HexKey"
  - name: a nut that is tightened needs its spanner
    given: ":part lg:category lg:Nut ; lg:tool lg:Spanner ; lg:needsToolRoom true . :step lg:driverAccess [ lg:ofPart :part ] ."
    expect: ":step lg:tool lg:Spanner"
  - name: a nut in a pocket does not
    given: ":part lg:category lg:Nut ; lg:tool lg:Spanner ; lg:needsToolRoom true ."
    reject: ":step lg:tool ?any"
  - name: a welded group is welded first
    given: ":part lg:movesWith :web . [] lg:firstPart :part ; lg:secondPart :web ; lg:joining [ lg:method lg:Welding ] ."
    expect: ":step lg:joinedBy lg:Welding"
  - name: a bolted one is not
    given: ":part lg:movesWith :web . [] lg:firstPart :part ; lg:secondPart :web ; lg:joining [ lg:method lg:Bolting ] ."
    reject: ":step lg:joinedBy ?any"
