given: |
  :part a lg:Part ; lg:stem [ lg:diameter 6.0 ] ; lg:shape :shape .
cases:
  - name: a hexagon socket takes a key of its width
    given: ':part lg:category lg:Screw . :shape lg:recess [ lg:outline "hexagon" ; lg:width 5.0 ] .'
    expect: ":part lg:tool lg:HexKey ; lg:toolSize 5.0"
    reject: ":part lg:tool ?other FILTER (?other != lg:HexKey)"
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
