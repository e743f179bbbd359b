stages: 30-41
given: |
  :rod a lg:Part ; lg:id "rod" ; rdfs:label "rod" ; lg:seat [ lg:host :front ], [ lg:host :rear ], [ lg:host :nut1 ] .
  :front a lg:Part ; lg:id "front" ; rdfs:label "front" . :rear a lg:Part ; lg:id "rear" ; rdfs:label "rear" .
  :axis lg:dx 0.0 ; lg:dy 0.0 ; lg:dz 1.0 .
  :nut1 a lg:StandardPart ; lg:category lg:Nut ; lg:stem [ lg:frame :axis ] .
  :face1 lg:involvesPart :nut1, :front ; lg:contactKind lg:PlanarContact ; lg:frame :axis .
cases:
  - name: a rod with a nut at each end ties the parts that they bear on
    given: |
      :rod lg:seat [ lg:host :nut2 ] .
      :nut2 a lg:StandardPart ; lg:category lg:Nut ; lg:stem [ lg:frame :axis ] .
      :face2 lg:involvesPart :nut2, :rear ; lg:contactKind lg:PlanarContact ; lg:frame :axis .
    expect: [":rod a lg:TieRod", "?liaison lg:firstPart :front ; lg:secondPart :rear ; lg:fasteningSet [ lg:leader :nut1 ]"]
    reject: "?liaison lg:firstPart :front ; lg:secondPart :rear ; lg:fasteningSet [ lg:leader :nut2 ]"
  - name: a shaft with one nut ties nothing
    reject: [":rod a lg:TieRod", ":front lg:liaisesWith :rear", "?liaison lg:secondPart :rear ; lg:fasteningSet ?set"]
