given: |
  :pair lg:joining :it .
  :it a lg:Joining .
cases:
  - name: a plain weld is a seam, and fixes
    given: ":it lg:method lg:Welding ."
    expect:
      - ":pair lg:constraint [ lg:constraintKind lg:Rigid ; lg:source :it ]"
      - ":it lg:implies [ lg:relationshipKind lg:Against ] , [ lg:relationshipKind lg:Aligned ]"
  - name: a spot weld fixes, along no curve
    given: ":it lg:method lg:Welding ; lg:joiningForm lg:SpotForm ."
    expect: ":pair lg:constraint/lg:constraintKind lg:Rigid"
    reject: ":it lg:implies/lg:relationshipKind lg:Aligned"
  - name: a surface weld fixes, along no curve
    given: ":it lg:method lg:Welding ; lg:joiningForm lg:SurfaceForm ."
    expect: ":pair lg:constraint/lg:constraintKind lg:Rigid"
    reject: ":it lg:implies/lg:relationshipKind lg:Aligned"
  - name: a row of spots aligns
    given: ":it lg:method lg:Welding ; lg:joiningForm lg:CurveSpotForm ."
    expect: [":pair lg:constraint/lg:constraintKind lg:Rigid", ":it lg:implies/lg:relationshipKind lg:Aligned"]
  - name: glue fixes
    given: ":it lg:method lg:Gluing ."
    expect: [":pair lg:constraint/lg:constraintKind lg:Rigid", ":it lg:implies/lg:relationshipKind lg:Against"]
  - name: brazing fixes
    given: ":it lg:method lg:Brazing ."
    expect: ":pair lg:constraint/lg:constraintKind lg:Rigid"
  - name: a seal bonds nothing
    given: ":it lg:method lg:Sealing ."
    reject: [":pair lg:constraint ?any", ":it lg:implies ?any"]
