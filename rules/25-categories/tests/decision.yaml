given: |
  :ring a lg:Part ; lg:proposal [ lg:proposes lg:Washer ; lg:weight 50 ; lg:evidence "size" ] .
cases:
  - name: the weightiest proposal decides, and all for that category are its evidence
    given: |
      :ring lg:proposal [ lg:proposes lg:Washer ; lg:weight 60 ; lg:evidence "place" ], [ lg:proposes lg:Nut ; lg:weight 55 ; lg:evidence "thread" ] .
      :kit lg:category lg:Nut .
    expect: ':ring a lg:StandardPart ; lg:category lg:Washer ; lg:evidence "size", "place"'
    reject: [':ring lg:evidence "thread"', ":kit a lg:StandardPart"]
  - name: a weightier case for no category leaves the part custom
    given: ":ring lg:proposal [ lg:proposes lg:NoCategory ; lg:weight 65 ] ."
    reject: ":ring lg:category ?any"
