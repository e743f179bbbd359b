cases:
  - name: a hole is through or blind
    given: |
      :open a lg:Hole ; lg:through true .
      :closed a lg:Hole ; lg:through false .
    expect: [":open a lg:ThroughHole", ":closed a lg:BlindHole"]
    reject: [":open a lg:BlindHole", ":closed a lg:ThroughHole"]

  - name: a wide cylinder at the mouth is a counterbore, and a small step is not
    given: |
      :sunk a lg:Hole ; lg:through true ; lg:diameter 6.6 ; lg:depth 20.0 ; lg:holeSection :recess, :bore .
      :recess lg:surfaceKind lg:Cylinder ; lg:diameter 11.0 ; lg:depth 0.0 ; lg:length 6.5 .
      :bore lg:surfaceKind lg:Cylinder ; lg:diameter 6.6 ; lg:depth 6.5 ; lg:length 13.5 .
      :tapped a lg:Hole ; lg:through false ; lg:diameter 5.0 ; lg:depth 20.0 ; lg:holeSection :major .
      :major lg:surfaceKind lg:Cylinder ; lg:diameter 6.0 ; lg:depth 0.0 ; lg:length 12.0 .
    expect: ":sunk a lg:CounterboredHole ; lg:counterboreDiameter ?d ; lg:counterboreDepth ?h FILTER (?d = 11 && ?h = 6.5)"
    reject: ":tapped a lg:CounterboredHole"

  - name: a groove just inside the mouth is no counterbore
    given: |
      :seat a lg:Hole ; lg:through true ; lg:diameter 10.0 ; lg:depth 20.0 ; lg:holeSection :lip, :groove .
      :lip lg:surfaceKind lg:Cylinder ; lg:diameter 10.0 ; lg:depth 0.0 ; lg:length 1.0 .
      :groove lg:surfaceKind lg:Cylinder ; lg:diameter 14.0 ; lg:depth 1.0 ; lg:length 3.0 .
    reject: ":seat a lg:CounterboredHole"

  - name: a wide cone is a countersink, and a chamfer or a drill's point is not
    given: |
      :sunk a lg:Hole ; lg:through true ; lg:diameter 6.6 ; lg:depth 10.0 ; lg:holeSection :cone .
      :cone lg:surfaceKind lg:Cone ; lg:diameter 12.6 ; lg:minorDiameter 6.6 ; lg:angle 90.0 ; lg:depth 0.0 ; lg:length 3.0 .
      :drilled a lg:Hole ; lg:through false ; lg:diameter 6.0 ; lg:depth 10.0 ; lg:holeSection :chamfer, :point .
      :chamfer lg:surfaceKind lg:Cone ; lg:diameter 7.0 ; lg:minorDiameter 6.0 ; lg:angle 90.0 ; lg:depth 0.0 ; lg:length 0.5 .
      :point lg:surfaceKind lg:Cone ; lg:diameter 6.0 ; lg:minorDiameter 0.0 ; lg:angle 90.0 ; lg:depth 10.0 ; lg:length 3.0 .
    expect: ":sunk a lg:CountersunkHole ; lg:countersinkDiameter ?d ; lg:countersinkAngle ?a FILTER (?d = 12.6 && ?a = 90)"
    reject: ":drilled a lg:CountersunkHole"

  - name: a modelled thread makes a threaded hole
    given: |
      :tapped a lg:Hole ; lg:containsFeature :thread .
      :thread a lg:ModelledThread ; lg:form lg:InternalForm ; lg:pitch 1.25 .
      :recess a lg:Hole ; lg:containsFeature :stud .
      :stud a lg:ModelledThread ; lg:form lg:ExternalForm ; lg:pitch 1.25 .
    expect: ":tapped a lg:ThreadedHole ; lg:pitch ?pitch FILTER (?pitch = 1.25)"
    reject: ":recess a lg:ThreadedHole"
