given: |
  :pair a lg:Liaison ; lg:contact :it .
  :it a lg:Contact ; lg:frame :frame .
cases:
  - name: flat faces
    given: ":it lg:contactKind lg:PlanarContact ."
    expect: ":pair lg:constraint [ lg:constraintKind lg:PlaneOnPlane ; lg:frame :frame ; lg:source :it ]"
    reject: "?c lg:constraintKind ?kind FILTER (?kind != lg:PlaneOnPlane)"
  - name: a running fit guides as a tight one does
    given: ":it lg:contactKind lg:CylindricalContact ; lg:hasPlay true ."
    expect: ":pair lg:constraint [ lg:constraintKind lg:Coaxial ; lg:frame :frame ]"
    reject: "?c lg:constraintKind ?kind FILTER (?kind != lg:Coaxial)"
  - name: a cone in its seat
    given: ":it lg:contactKind lg:ConicalContact ."
    expect: ":pair lg:constraint [ lg:constraintKind lg:Pivot ]"
  - name: a ring in its groove
    given: ":it lg:contactKind lg:ToroidalContact ."
    expect: ":pair lg:constraint [ lg:constraintKind lg:Pivot ]"
  - name: a ball in its socket
    given: ":it lg:contactKind lg:SphericalContact ."
    expect: ":pair lg:constraint [ lg:constraintKind lg:Concentric ]"
  - name: a roller on its track
    given: ":it lg:contactKind lg:LineContact ."
    expect: ":pair lg:constraint [ lg:constraintKind lg:LineOnPlane ]"
  - name: a ball on a plane
    given: ":it lg:contactKind lg:PointContact ."
    expect: ":pair lg:constraint [ lg:constraintKind lg:PointOnPlane ; lg:frame :frame ]"
  - name: a curved line acts at each of its bearing points, and not as a straight one
    given: |
      :it lg:contactKind lg:LineContact ; lg:bearingPoint :left, :right .
      :left lg:frame :here . :right lg:frame :there .
    expect: |
      :pair lg:constraint ?one, ?other .
      ?one lg:constraintKind lg:PointOnPlane ; lg:frame :here ; lg:source :it .
      ?other lg:constraintKind lg:PointOnPlane ; lg:frame :there .
      FILTER (?one != ?other)
    reject: "?c lg:constraintKind lg:LineOnPlane"
  - name: an incidental contact stops nothing
    given: ":it lg:contactKind lg:CylindricalContact ; lg:incidental true ."
    reject: ":pair lg:constraint ?any"
  - name: the flanks of a declared gear pair stop nothing
    given: |
      :pair lg:governedByDesign true .
      :it lg:contactKind lg:FreeformContact ; lg:bearingPoint :flank . :flank lg:frame :here .
    reject: ":pair lg:constraint ?any"
