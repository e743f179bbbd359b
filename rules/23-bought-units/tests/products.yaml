given: |
  :here lg:x 0 ; lg:y 0 ; lg:z 0 .
  :top a lg:Assembly .
  :unit a lg:Assembly ; lg:parent :top ; lg:definition :named .
  :frame a lg:Part ; lg:parent :top ; lg:centroid :here ; lg:shape [ lg:size 300 ] .
  :small lg:basicForm lg:RoundRing ; lg:size 14 ; lg:shank [ lg:diameter 12 ] ; lg:axialBore [ lg:minorDiameter 8 ] ;
    lg:envelope [ lg:length 7 ; lg:diameter 12 ] ; lg:ring :smallRing .
  :large lg:basicForm lg:RoundRing ; lg:size 23 ; lg:shank [ lg:diameter 22 ] ; lg:axialBore [ lg:minorDiameter 18 ] ;
    lg:envelope [ lg:length 7 ] ; lg:ring :largeRing .
  :inner a lg:Part ; lg:parent :unit ; lg:centroid :here ; lg:shape :small .
cases:
  - name: rings that nest to 8 × 22 × 7 are a bought bearing
    given: ":outer a lg:Part ; lg:parent :unit ; lg:centroid :here ; lg:shape :large ."
    expect: [":inner lg:proposal/lg:proposes lg:Bearing ; lg:boughtUnit :unit", ':unit lg:sizeMatch/lg:standardSize/rdfs:label "608"']
    reject: [":top lg:nest ?nest", ":top lg:sizeMatch ?any", ":frame lg:proposal ?any", ":frame lg:boughtUnit ?any", ":top a lg:BoughtUnit"]
  - name: the same rings far apart are not
    given: ":outer a lg:Part ; lg:parent :unit ; lg:centroid [ lg:x 50 ; lg:y 0 ; lg:z 0 ] ; lg:shape :large ."
    reject: [":unit lg:nest ?nest", ":inner lg:proposal ?any"]
  - name: a ball between two raceways needs no product
    given: |
      :smallRing lg:raceway "outer" . :largeRing lg:raceway "inner" .
      :outer a lg:Part ; lg:parent :top ; lg:shape :large .
      :ball a lg:Part ; lg:parent :top ; lg:shape [ lg:envelope [ lg:outline "ball" ] ] ; lg:touches :inner, :outer, :frame .
    expect: ":ball lg:proposal/lg:proposes lg:Bearing . :outer lg:proposal/lg:proposes lg:Bearing"
    reject: ":frame lg:proposal ?any"
  - name: the ring in a lock nut is a piece of it
    given: |
      :unit a lg:MultiSolidProduct .
      :nut a lg:Part ; lg:parent :unit ; lg:centroid [ lg:x 0 ; lg:y 0 ; lg:z 3 ] ;
        lg:shape [ lg:size 18 ; lg:flats [ lg:sides 6 ; lg:width 13 ] ; lg:proposal [ lg:proposes lg:Nut ] ; lg:envelope [ lg:length 8 ] ] .
    expect: [":inner lg:pieceOf :nut ; lg:proposal/lg:proposes lg:Nut", ":unit a lg:BoughtUnit"]
    reject: ":nut lg:pieceOf ?any"
  - name: a servo is bought
    given: ':named lg:name "servo" ; lg:namedAs lg:BoughtUnit .'
    expect: ":inner lg:boughtUnit :unit"
  - name: unless the user says otherwise
    given: ':named lg:name "servo" ; lg:namedAs lg:BoughtUnit . :unit lg:declaredBoughtUnit false .'
    reject: ":unit a lg:BoughtUnit"
  - name: a part is bought with the outermost unit
    given: ":unit lg:declaredBoughtUnit true . :top lg:declaredBoughtUnit true ."
    expect: ":inner lg:boughtUnit :top"
    reject: ":inner lg:boughtUnit :unit"
  - name: a small product with tiny details is bought, and a large one or one without them is not
    given: |
      :unit a lg:MultiSolidProduct . :drive a lg:MultiSolidProduct .
      [] lg:parent :unit ; lg:volume 0.01 ; lg:definition :a . [] lg:parent :unit ; lg:volume 2 ; lg:definition :b .
      [] lg:parent :unit ; lg:volume 3 ; lg:definition :c . [] lg:parent :unit ; lg:volume 4 ; lg:definition :d .
      [] lg:parent :drive ; lg:volume 51 ; lg:definition :e . [] lg:parent :drive ; lg:volume 52 ; lg:definition :f .
      [] lg:parent :drive ; lg:volume 53 ; lg:definition :g . [] lg:parent :drive ; lg:volume 54 ; lg:definition :h .
      :own a lg:MultiSolidProduct . [] lg:parent :own ; lg:volume 1 . [] lg:parent :own ; lg:volume 2 .
      [] lg:parent :own ; lg:volume 3 . [] lg:parent :own ; lg:volume 9 .
    expect: ":unit a lg:BoughtUnit"
    reject: [":drive a lg:BoughtUnit", ":own a lg:BoughtUnit"]
  - name: a set of like solids is the designer's own
    given: |
      :unit a lg:MultiSolidProduct .
      [] lg:parent :unit ; lg:volume 2 ; lg:definition :a . [] lg:parent :unit ; lg:volume 2 ; lg:definition :b .
      [] lg:parent :unit ; lg:volume 2 ; lg:definition :c . [] lg:parent :unit ; lg:volume 3 ; lg:definition :d .
      [] lg:volume 100 ; lg:definition :e . [] lg:volume 100 ; lg:definition :f .
    reject: ":unit a lg:BoughtUnit"
  - name: an assembly that is mostly dummies is bought, and the arm that holds it is not
    given: |
      :unit lg:parent :arm . :arm a lg:Assembly ; lg:parent :top .
      [] lg:parent :unit ; lg:volume 40 ; lg:definition [ lg:nameInWords " case front dummy " ] .
      [] lg:parent :unit ; lg:volume 40 ; lg:definition [ lg:nameInWords " case back dummy " ] .
      [] lg:parent :unit ; lg:volume 10 ; lg:definition [ lg:nameInWords " horn dummy " ] .
      [] lg:parent :unit ; lg:volume 5 ; lg:definition [ lg:nameInWords " screw " ] .
      [] lg:parent :arm ; lg:volume 10 ; lg:definition [ lg:nameInWords " load dummy " ] .
    expect: ":unit a lg:BoughtUnit"
    reject: ":arm a lg:BoughtUnit"
