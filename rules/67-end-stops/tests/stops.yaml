given: |
  :face a lg:Contact ; lg:contactKind lg:PlanarContact . :held lg:source :face .
  :liaison lg:contact :face .
  :guide lg:opposedBy :face ; lg:width 30.0 ; lg:length 20.0 ; lg:guideContact :wall .
cases:
  - name: a piston rests at the end of a long bore
    given: ":guide a lg:RoundGuide ; lg:boreTravel 80.0 ; lg:hasRod false ."
    expect: [":face a lg:EndStop", ":held lg:supersededBy :face"]
  - name: a plug in a counterbore is located
    given: ":guide a lg:RoundGuide ; lg:boreTravel 12.0 ; lg:hasRod false ."
    reject: [":face a lg:EndStop", ":held lg:supersededBy ?reason"]
  - name: a plunger with a rod needs less stroke
    given: ":guide a lg:RoundGuide ; lg:boreTravel 12.0 ; lg:hasRod true ."
    expect: ":face a lg:EndStop"
  - name: a carriage rests at the end of its rail, which is a guideway
    given: ":guide a lg:PrismaticGuide ; lg:freeTravel 100.0 ; lg:onShoulder false ."
    expect: [":face a lg:EndStop", ":wall a lg:Guideway"]
  - name: a hub on a square shaft is located by its shoulder
    given: ":guide a lg:PrismaticGuide ; lg:freeTravel 100.0 ; lg:onShoulder true ."
    reject: [":face a lg:EndStop", ":wall a lg:Guideway"]
  - name: a tenon is seated
    given: ":guide a lg:PrismaticGuide ; lg:freeTravel 0.0 ; lg:onShoulder false ."
    reject: ":face a lg:EndStop"
  - name: a lid rests on its box
    given: ":guide a lg:PivotGuide ; lg:leverArm 120.0 ."
    expect: ":face a lg:EndStop"
  - name: a flat beside a spigot keys it
    given: ":guide a lg:PivotGuide ; lg:leverArm 10.0 ."
    reject: ":face a lg:EndStop"
  - name: the designer can call a contact an end stop
    given: ":liaison lg:contactRole lg:EndStopRole ; lg:contact :fit . :fit a lg:Contact ; lg:contactKind lg:CylindricalContact ."
    expect: ":face a lg:EndStop"
    reject: ":fit a lg:EndStop"
  - name: or say that it locates
    given: ":guide a lg:PivotGuide ; lg:leverArm 120.0 . :liaison lg:contactRole lg:LocatingRole ."
    reject: ":face a lg:EndStop"
  - name: an end stop with no constraint sets none aside
    given: ":idle a lg:EndStop ."
    reject: "?constraint lg:supersededBy :idle"
