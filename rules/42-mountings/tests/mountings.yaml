given: |
  :liaison lg:mounting :it .
  :it a lg:Mounting ; lg:firstPart :a ; lg:secondPart :b ; lg:frame :axis .
  :a lg:shape :plate . :b lg:shape :plate . :plate lg:size 150.0 .
  :axis lg:x 0.0 ; lg:y 0.0 ; lg:z 0.0 ; lg:dx 0.0 ; lg:dy 0.0 ; lg:dz 1.0 .
cases:
  - name: bolt holes with only a nut are empty
    given: |
      :it lg:diameter 6.6 ; lg:wideDiameter 6.6 ; lg:depth 16.0 ; lg:misalignment 0.3 ; lg:alike 4 ; lg:occupant :nut .
      :nut lg:category lg:Nut .
    expect: ":it a lg:EmptyMounting"
    reject: [":it a lg:Passage", ":it a lg:MisalignedMounting"]
  - name: holes with a shaft in them are not
    given: ":it lg:diameter 6.6 ; lg:occupant :shaft ."
    reject: [":it a lg:EmptyMounting", ":it lg:filledBy ?set"]
  - name: holes 2 mm apart are misaligned, and imply no fastener
    given: ":it lg:diameter 9.0 ; lg:wideDiameter 9.0 ; lg:misalignment 2.0 ."
    expect: ":it a lg:MisalignedMounting"
    reject: ":it a lg:EmptyMounting"
  - name: a wide hole is a bore
    given: ":it lg:diameter 40.0 ; lg:depth 60.0 ."
    expect: ":it a lg:Passage"
    reject: ":it a lg:EmptyMounting"
  - name: unless a bolt is in it; a bearing is no such fastener
    given: |
      :it lg:diameter 40.0 ; lg:depth 60.0 ; lg:occupant :bolt . :set lg:leader :bolt ; lg:grip :grip .
      :liaison lg:mounting :seat . :seat a lg:Mounting ; lg:occupant :bearing . :support lg:leader :bearing .
    expect: ":it lg:filledBy :set"
    reject: [":it a lg:Passage", ":seat lg:filledBy ?any"]
  - name: a hole in thin sheet lightens it
    given: ":it lg:diameter 20.0 ; lg:depth 4.0 ."
    expect: ":it a lg:Passage"
  - name: a hole twice as wide as its partner gives access
    given: ":it lg:diameter 3.0 ; lg:wideDiameter 6.0 ."
    expect: ":it a lg:Passage"
  - name: the odd hole in a ring of bolts is a port
    given: ":it lg:diameter 12.0 ; lg:alike 1 . :liaison lg:mounting [ lg:diameter 6.6 ; lg:alike 4 ] ."
    expect: ":it a lg:Passage"
  - name: the hole in a spigot is a bore
    given: |
      :it lg:diameter 12.0 .
      :liaison lg:contact [ lg:contactKind lg:CylindricalContact ; lg:diameter 16.0 ; lg:frame :axis ] .
    expect: ":it a lg:Passage"
  - name: a sealed hole is a port
    given: ":it lg:diameter 6.0 . :liaison lg:fasteningSet [ lg:method lg:Sealing ; lg:frame :axis ] ."
    expect: ":it a lg:Passage"
  - name: two square cut-outs are a window
    given: ":it lg:roundEnds 0 ; lg:mountingFeature [ a lg:Pocket ; lg:through true ; lg:form lg:RectangularForm ] ."
    expect: ":it a lg:Passage"
  - name: two shallow dimples are a cavity
    given: ":it lg:diameter 6.0 ; lg:depth 4.0 ; lg:blindEnds 2 ."
    expect: ":it a lg:Passage"
  - name: deep blind holes beside a sealed spigot are for a dowel
    given: |
      :it lg:diameter 10.0 ; lg:depth 30.0 ; lg:blindEnds 2 ; lg:roundEnds 2 ; lg:mountingFeature [ a lg:Hole ] .
      :aside lg:x 25.0 ; lg:y 0.0 ; lg:z 0.0 ; lg:dx 0.0 ; lg:dy 0.0 ; lg:dz 1.0 .
      :liaison lg:contact [ lg:contactKind lg:CylindricalContact ; lg:diameter 16.0 ; lg:frame :aside ] ;
          lg:fasteningSet [ lg:method lg:Sealing ; lg:frame :aside ] .
    reject: ":it a lg:Passage"
