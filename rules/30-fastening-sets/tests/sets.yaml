given: |
  :screw a lg:StandardPart ; rdfs:label "screw" ; lg:category lg:Screw ; lg:designation "M6 × 20 screw" .
  :nut a lg:StandardPart ; lg:category lg:Nut ; lg:designation "M6 nut" .
  :washer a lg:StandardPart ; lg:category lg:Washer ; lg:designation "M6 washer" .
cases:
  - name: a screw, its washer and its nut are one set
    given: |
      :screw lg:seat [ lg:host :plate ], [ lg:host :washer ], [ lg:host :nut ] .
      :washer lg:touches :nut .
    expect: '?set lg:leader :screw ; rdfs:label "screw" ; lg:member :screw, :washer, :nut ; lg:signature "M6 × 20 screw + 1 × M6 washer + 1 × M6 nut"'
    reject: ["?set lg:leader :nut", "?set lg:leader :washer", "?set lg:member :plate", ":washer lg:actsWith :nut"]
  - name: a nut on no screw leads the washer under it
    given: ":washer lg:touches :nut ."
    expect: ["?set lg:leader :nut ; lg:member :washer", '?set lg:leader :screw ; lg:signature "M6 × 20 screw"']
    reject: "?set lg:leader :washer"
  - name: the solids of a bearing are one set, shields included
    given: |
      :unit a lg:Assembly .
      :inner a lg:StandardPart ; lg:category lg:Bearing ; lg:parent :unit ; lg:boughtUnit :unit ; lg:touches :ball .
      :ball a lg:StandardPart ; lg:category lg:Bearing ; lg:parent :unit ; lg:boughtUnit :unit .
      :shield a lg:StandardPart ; lg:category lg:Bearing ; lg:parent :unit ; lg:boughtUnit :unit .
    expect: ["?set lg:leader :ball ; lg:member :inner, :shield", ":inner lg:actsWith :ball", ":shield lg:actsWith :ball"]
    reject: ["?set lg:leader :inner", "?set lg:leader :shield"]
  - name: inside a motor, touching tells which solids make a bearing
    given: |
      :inner a lg:StandardPart ; lg:category lg:Bearing ; lg:boughtUnit :motor ; lg:touches :ball .
      :ball a lg:StandardPart ; lg:category lg:Bearing ; lg:boughtUnit :motor .
      :outside a lg:StandardPart ; lg:category lg:Bearing ; lg:boughtUnit :gearbox ; lg:touches :inner .
    expect: ":inner lg:actsWith :ball"
    reject: ":outside lg:actsWith ?any"
  - name: two bearings of a motor stay apart
    given: |
      :motor a lg:Assembly . :rotor lg:parent :motor .
      :front a lg:StandardPart ; lg:category lg:Bearing ; lg:parent :motor ; lg:boughtUnit :motor .
      :rear a lg:StandardPart ; lg:category lg:Bearing ; lg:parent :motor ; lg:boughtUnit :motor .
    reject: ["?set lg:member :front, :rear", ":front lg:actsWith :rear"]
  - name: a set with no leader has no name, companions or signature
    given: ":empty a lg:FasteningSet ."
    reject: [":empty rdfs:label ?label", ":empty lg:signature ?signature", ":empty lg:member ?member"]
