given: |
  :product a lg:MultiSolidProduct .
  :a a lg:Part ; lg:parent :product ; lg:volume 900.0 .
  :b a lg:Part ; lg:parent :product .
cases:
  - name: a shaft of two solids is ordered once
    given: ":product lg:parent :top . :b lg:volume 40.0 ."
    expect: ":a lg:orderedWith :product . :b lg:orderedWith :product"
    reject: ":product lg:holdsSeparateItems ?any"
  - name: a screw with a loose thread is ordered once
    given: ":product lg:parent :top . :a lg:category lg:Screw . :b lg:volume 4.0 ; lg:category lg:Screw ; lg:pieceOf :a ."
    expect: ":b lg:orderedWith :product"
  - name: a whole model in one product is its solids
    given: ":b lg:volume 40.0 ."
    expect: ":product lg:holdsSeparateItems true"
    reject: ":a lg:orderedWith ?any"
  - name: a folder of bearings and washers is not one item
    given: ":product lg:parent :top . :a lg:category lg:Bearing . :b lg:volume 40.0 ; lg:category lg:Washer ."
    reject: ":a lg:orderedWith ?any"
  - name: nor is a pattern of copies
    given: ":product lg:parent :top . :b lg:volume 900.0 ."
    reject: ":a lg:orderedWith ?any"
  - name: nor are solids that are bolted together
    given: |
      :product lg:parent :top . :b lg:volume 40.0 .
      :liaison a lg:Liaison ; lg:firstPart :a ; lg:secondPart :b ; lg:joining [ lg:method lg:Bolting ] .
    reject: ":a lg:orderedWith ?any"
