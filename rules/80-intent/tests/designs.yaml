given: |
  :pair lg:design :design ; lg:fasteningSet [ lg:member :bearing ] .
  :design lg:matedMotion [ lg:jointKind lg:FixedJoint ] .
  :compared a lg:Comparison ; lg:extraMotion [ lg:turns 1 ; lg:slides 0 ] .
cases:
  - name: relationships name the joint
    expect: ":pair lg:designedJoint lg:FixedJoint"
  - name: a named joint stays
    given: ":pair lg:designedJoint lg:RevoluteJoint ."
    reject: ":pair lg:designedJoint lg:FixedJoint"
  - name: a bearing implements a virtual liaison
    given: ":pair lg:virtual true ."
    expect: ":pair lg:implementedBy :bearing"
  - name: parts that touch need nothing between them
    given: ":pair lg:virtual false ."
    reject: ":pair lg:implementedBy ?any"
  - name: a turn for a turn is a wrong axis
    given: ":compared lg:missingMotion [ lg:turns 1 ; lg:slides 0 ] ."
    expect: ":compared lg:misplaced true"
  - name: a turn for a slide is another joint
    given: ":compared lg:missingMotion [ lg:turns 0 ; lg:slides 1 ] ."
    reject: ":compared lg:misplaced true"
