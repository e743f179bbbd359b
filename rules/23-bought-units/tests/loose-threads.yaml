given: |
  :product a lg:MultiSolidProduct .
  :screw a lg:Part ; lg:parent :product ; lg:volume 200.0 ;
      lg:shape [ lg:proposal [ lg:proposes lg:Screw ] ; lg:envelope [ lg:diameter 7.0 ; lg:length 10.0 ] ] ;
      lg:stem [ lg:frame [ lg:x 0.0 ; lg:y 0.0 ; lg:z 0.0 ; lg:dx 0.0 ; lg:dy 0.0 ; lg:dz 1.0 ] ] .
  :turn a lg:Part ; lg:parent :product ; lg:volume 2.0 ; lg:shape [ lg:sweep [ lg:taperedShare 0.5 ; lg:freeformShare 1.0 ; lg:closedPath false ] ] .
cases:
  - name: a wound wedge on the shank is a turn of the thread, and the product is one item
    given: ":turn lg:centroid [ lg:x 0.1 ; lg:y 0.0 ; lg:z 7.0 ] ."
    expect: [":turn lg:pieceOf :screw ; lg:proposal/lg:proposes lg:Screw", ":product a lg:BoughtUnit"]
  - name: one that lies elsewhere is not
    given: ":turn lg:centroid [ lg:x 20.0 ; lg:y 0.0 ; lg:z 7.0 ] ."
    reject: [":turn lg:pieceOf ?any", ":product a lg:BoughtUnit"]
