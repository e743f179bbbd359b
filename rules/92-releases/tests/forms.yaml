given: |
  :wall a lg:Interface ; lg:ofConstraint [ lg:constraintKind lg:PlaneOnPlane ] ; lg:heldForces 1 ; lg:direction :tilt .
cases:
  - name: a plane that lets one tilt go is a line
    given: ":wall lg:heldMoments 1 . :tilt lg:directionState lg:ProposedRelease ."
    expect: ":wall lg:releasedTo lg:LineBearing ."
  - name: one that lets both go is a point
    given: ":wall lg:heldMoments 0 . :tilt lg:directionState lg:ReleasedDirection ."
    expect: ":wall lg:releasedTo lg:PointBearing ."
  - name: one whose play takes the tilt up needs no new form
    given: ":wall lg:heldMoments 1 . :tilt lg:directionState lg:TakenUpDirection ."
    reject: ":wall lg:releasedTo lg:LineBearing ."
