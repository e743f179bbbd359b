given: |
  :mesh a lg:GearMesh ; lg:firstPart :pinion ; lg:secondPart :wheel ; lg:frame :pitchPoint ;
      lg:gear [ lg:frame [ lg:dx 0.0 ; lg:dy 0.0 ; lg:dz 1.0 ] ] .
  :pinion lg:liaison :liaison, :bearing .
  :liaison lg:secondPart :wheel .
  :bearing lg:secondPart :housing .
  :lone a lg:GearMesh .
cases:
  - name: a mesh is one constraint at the pitch point
    expect: ":liaison lg:gearMesh :mesh ; lg:constraint [ lg:constraintKind lg:PointOnPlane ; lg:frame :pitchPoint ]"
    reject: [":bearing lg:constraint ?any", "?any lg:source :lone"]
  - name: flanks give way to the mesh, and a side face does not
    given: |
      :liaison lg:contact :flank, :side .
      :flank lg:contactKind lg:PlanarContact ; lg:frame [ lg:dx 0.0 ; lg:dy 1.0 ; lg:dz 0.0 ] .
      :side lg:contactKind lg:PlanarContact ; lg:frame [ lg:dx 0.0 ; lg:dy 0.0 ; lg:dz -1.0 ] .
      :onFlank lg:source :flank .
      :onSide lg:source :side .
    expect: ":onFlank lg:supersededBy :mesh"
    reject: ":onSide lg:supersededBy ?any"
