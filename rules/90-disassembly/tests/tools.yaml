given: |
  :part a lg:Part ; lg:stem [ lg:diameter 6.0 ] ; lg:shape :shape .
cases:
  - name: a hexagon socket takes a key of its width
    given: ':part lg:category lg:Screw . :shape lg:recess [ lg:outline "hexagon" ; lg:width 5.0 ] .'
    expect: ":part lg:tool lg:HexKey ; lg:toolSize ?size FILTER (?size = 5)"
    reject: ":part lg:tool ?other FILTER (?other != lg:HexKey)"
  - name: a socket that is drawn with its play takes the key of the size below
    given: ':part lg:category lg:Screw . :shape lg:recess [ lg:outline "hexagon" ; lg:width 8.12 ] .'
    expect: ":part lg:toolSize ?size FILTER (?size = 8)"
    reject: ":part lg:toolSize ?other FILTER (?other != 8)"
  - name: a nut needs room too, and a spanner grips half of it
    given: ":part lg:category lg:Nut ; lg:stem [ lg:length 5.0 ] . :shape lg:flats [ lg:width 10.0 ] ."
    expect: ":part lg:needsToolRoom true ; lg:toolGrip 2.5"
  - name: a hexagon head takes a spanner
    given: ":part lg:category lg:Screw . :shape lg:flats [ lg:width 10.0 ] ."
    expect: ":part lg:tool lg:Spanner ; lg:toolSize 10.0"
    reject: ":part lg:tool ?other FILTER (?other != lg:Spanner)"
  - name: a head with no drive drawn takes some driver
    given: ":part lg:category lg:Screw ."
    expect: ":part lg:tool lg:AnyDriver"
  - name: a round recess is no drive
    given: ':part lg:category lg:Screw . :shape lg:recess [ lg:outline "round" ; lg:width 5.0 ] .'
    expect: ":part lg:tool lg:AnyDriver"
    reject: ":part lg:tool ?other FILTER (?other != lg:AnyDriver)"
  - name: a carriage bolt is held by its neck
    given: ":part lg:category lg:Screw ; lg:subcategory lg:CarriageBolt . :shape lg:flats [ lg:width 6.0 ] ."
    reject: ":part lg:tool ?any"
  - name: a circlip takes its pliers
    given: ":part lg:category lg:Circlip ."
    expect: ":part lg:tool lg:CirclipPliers"
  - name: a washer takes nothing
    given: ":part lg:category lg:Washer ."
    reject: ":part lg:tool ?any"
  - name: a split pin takes pliers in place of a punch
    given: ":part lg:category lg:Pin ; lg:subcategory lg:SplitPin ."
    expect: ":part lg:tool lg:Pliers"
    reject: ":part lg:tool lg:Punch"
  - name: a slot takes a flat screwdriver, which has no size
    given: ':part lg:category lg:Screw . :shape lg:recess [ lg:outline "slot" ; lg:width 1.0 ] .'
    expect: ":part lg:tool lg:FlatScrewdriver ; lg:needsToolRoom true"
    reject: [":part lg:toolSize ?any", ":part lg:spannerReach ?any"]
  - name: a spanner grips half of a head
    given: ":part lg:category lg:Screw . :shape lg:flats [ lg:width 10.0 ] ; lg:head [ lg:length 4.0 ] ."
    expect: ":part lg:toolGrip ?grip ; lg:spannerReach ?reach FILTER (?grip = 2 && ABS(?reach - 54) < 1e-6)"
  - name: a pin needs no room for its tool
    given: ":part lg:category lg:Pin ; lg:driverDiameter 5.0 ."
    reject: ":part lg:needsToolRoom ?any"
  - name: a key has no grip over its head
    given: |
      :part lg:category lg:Screw . :shape lg:head [ lg:length 6.0 ] ; lg:recess [ lg:outline "hexagon" ; lg:width 5.0 ] .
      :other lg:category lg:Nut ; lg:shape [ lg:flats [ lg:width 10.0 ] ] .
    reject: [":part lg:toolGrip ?any", ":part lg:spannerReach ?any"]
