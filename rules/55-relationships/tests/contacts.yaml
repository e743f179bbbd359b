given: |
  :pair a lg:Liaison ; lg:contact :it .
  :it a lg:Contact ; lg:frame :frame .
cases:
  - name: flat faces that touch are against, and no more
    given: ":it lg:contactKind lg:PlanarContact ; lg:gap 0.0 ."
    expect: ":pair lg:relationship ?r . :it lg:implies ?r . ?r lg:relationshipKind lg:Against ; lg:frame :frame"
    reject:
      - "?r lg:relationshipKind lg:Aligned"
      - "?r lg:relationshipKind lg:ParallelOffset"
      - "?r lg:relationshipKind lg:Parallel"
      - "?r lg:relationshipKind lg:IncludeAngle"
  - name: the walls of a sliding fit are offset by the gap
    given: ":it lg:contactKind lg:PlanarContact ; lg:gap 0.2 ; lg:hasPlay true ."
    expect: ":it lg:implies [ lg:relationshipKind lg:ParallelOffset ; lg:offset ?offset ] FILTER (?offset = 0.2)"
    reject: "?r lg:relationshipKind lg:Against"
  - name: a tight shaft is aligned with its bore and against it
    given: ":it lg:contactKind lg:CylindricalContact ; lg:diameter 10.0 ; lg:gap 0.0 ."
    expect: ":it lg:implies [ lg:relationshipKind lg:Aligned ], [ lg:relationshipKind lg:Against ]"
  - name: a running fit is only aligned
    given: ":it lg:contactKind lg:CylindricalContact ; lg:diameter 10.0 ; lg:gap 0.1 ; lg:hasPlay true ."
    expect: ":it lg:implies [ lg:relationshipKind lg:Aligned ]"
    reject:
      - "?r lg:relationshipKind lg:Against"
      - "?r lg:relationshipKind lg:ParallelOffset"
  - name: a countersunk seat includes its angle
    given: ":it lg:contactKind lg:ConicalContact ; lg:diameter 8.0 ; lg:angle 90.0 ."
    expect: ":it lg:implies [ lg:relationshipKind lg:IncludeAngle ; lg:angle ?angle ] FILTER (?angle = 90)"
  - name: a roller is parallel to its track
    given: ":it lg:contactKind lg:LineContact ."
    expect: ":it lg:implies [ lg:relationshipKind lg:Parallel ]"
    reject: "?r lg:relationshipKind lg:InclineOffset"
  - name: a block tipped on its edge is inclined to the table
    given: ":it lg:contactKind lg:LineContact ; lg:sharp true ; lg:angle 30.0 ; lg:gap 0.0 ."
    expect: ":it lg:implies [ lg:relationshipKind lg:InclineOffset ; lg:angle ?angle ; lg:offset ?offset ] FILTER (?angle = 30 && ?offset = 0)"
  - name: a ball that touches a cone all round is aligned with it
    given: ":it lg:contactKind lg:LineContact ; lg:diameter 7.0 ."
    expect: ":it lg:implies [ lg:relationshipKind lg:Aligned ]"
    reject: "?r lg:relationshipKind lg:Parallel"
  - name: matching fillets beside a flat seat are incidental
    given: |
      :it lg:contactKind lg:CylindricalContact ; lg:diameter 4.0 ; lg:betweenFillets true .
      :pair lg:contact :seat . :seat a lg:Contact ; lg:contactKind lg:PlanarContact .
    expect: ":it lg:incidental true"
    reject:
      - ":seat lg:incidental true"
      - ":it lg:implies ?r"
  - name: so is a hairline beside a flat seat
    given: |
      :it lg:contactKind lg:PlanarContact ; lg:sliver true .
      :pair lg:contact :seat . :seat a lg:Contact ; lg:contactKind lg:PlanarContact .
    expect: ":it lg:incidental true"
  - name: a hairline of chamfer or of edge beside a flat seat sets no angle
    given: |
      :it lg:contactKind lg:ConicalContact ; lg:diameter 8.0 ; lg:angle 90.0 ; lg:sliver true .
      :edge a lg:Contact ; lg:contactKind lg:LineContact ; lg:frame :frame ; lg:sharp true ; lg:angle 30.0 ; lg:gap 0.0 ; lg:sliver true .
      :pair lg:contact :edge, :seat . :seat a lg:Contact ; lg:contactKind lg:PlanarContact .
    reject: ["?r lg:relationshipKind lg:IncludeAngle", "?r lg:relationshipKind lg:InclineOffset"]
  - name: a hairline that is all there is counts
    given: ":it lg:contactKind lg:PlanarContact ; lg:sliver true ."
    expect: ":it lg:implies [ lg:relationshipKind lg:Against ]"
    reject: ":it lg:incidental true"
