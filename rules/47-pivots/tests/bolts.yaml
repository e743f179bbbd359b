given: |
  :liaison a lg:Liaison ; lg:firstPart :arm ; lg:secondPart :base ; lg:joining :joining .
  :joining a lg:Joining ; lg:method lg:Bolting ; lg:realisedBy [ lg:leader :screw ] .
  :screw lg:stem [ lg:diameter 6.0 ] ; lg:seat [ lg:host :arm ; lg:seatStart 4.0 ; lg:seatEnd 10.0 ; lg:diameter 6.2 ], :last .
  :last lg:host :base ; lg:seatEnd 24.0 ; lg:diameter 5.0 .
cases:
  - name: a bolt that draws two faces together clamps
    given: ":last lg:seatStart 10.0 . :liaison lg:contact [ lg:contactKind lg:PlanarContact ] ."
    reject: [":joining lg:pivots true", ":screw a lg:PivotBolt"]
  - name: a shoulder screw does not
    given: ":last lg:seatStart 10.0 . :liaison lg:contact [ lg:contactKind lg:PlanarContact ] . :screw lg:subcategory lg:ShoulderScrew ."
    expect: [":joining lg:pivots true", ":screw a lg:PivotBolt"]
  - name: a lone bolt with play is a pivot
    given: ":last lg:seatStart 10.5 ."
    expect: ":screw a lg:PivotBolt"
  - name: one of two bolts across a gap is none
    given: ":last lg:seatStart 10.5 . :liaison lg:joining [ lg:method lg:Bolting ] ."
    reject: ":joining lg:pivots true"
  - name: a spacer that fills the gap is clamped
    given: ":last lg:seatStart 15.0 . :screw lg:seat [ lg:host :spacer ; lg:seatStart 10.0 ; lg:seatEnd 15.0 ] ."
    reject: ":joining lg:pivots true"
  - name: an end washer clamps the hub round its shaft
    given: ":last lg:seatStart 10.5 . :arm lg:touches :hub . :base lg:touches :hub . [] lg:innerPart :base ; lg:involvesPart :hub ."
    reject: ":joining lg:pivots true"
  - name: a washer between the parts makes a pivot
    given: ":last lg:seatStart 11.0 . :screw lg:seat [ lg:host [ lg:category lg:Washer ] ; lg:seatStart 10.0 ; lg:seatEnd 11.0 ] ."
    expect: ":joining lg:pivots true"
  - name: one pair of holes across a gap is a pivot
    given: ":joining lg:source [ a lg:SpacedMounting ] ."
    expect: ":joining lg:pivots true"
  - name: the designer can call a clamp a pivot
    given: ":last lg:seatStart 10.0 . :liaison lg:contactRole lg:PivotRole ."
    expect: ":joining lg:pivots true"
  - name: and a pivot a clamp
    given: ":last lg:seatStart 10.5 . :liaison lg:contactRole lg:LocatingRole ."
    reject: ":joining lg:pivots true"
  - name: two shoulder screws in one pair of parts are no pivot
    given: ":screw lg:subcategory lg:ShoulderScrew . :liaison lg:joining [ lg:method lg:Bolting ] ."
    reject: ":screw a lg:PivotBolt"
  - name: a shoulder screw, a washer and spaced holes all hold where the designer says so
    given: |
      :liaison lg:contactRole lg:LocatingRole . :screw lg:subcategory lg:ShoulderScrew .
      :last lg:seatStart 11.0 . :screw lg:seat [ lg:host [ lg:category lg:Washer ] ; lg:seatStart 10.0 ; lg:seatEnd 11.0 ] .
      :joining lg:source [ a lg:SpacedMounting ] .
    reject: ":joining lg:pivots true"
