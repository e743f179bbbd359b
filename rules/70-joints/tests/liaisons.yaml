cases:
  - name: a liaison takes the names of its motions, and what has no name is other
    given: |
      :liaison a lg:Liaison ; lg:motion :own ; lg:effectiveMotion :left .
      :own a lg:Motion ; lg:dof 6 ; lg:turns 3 ; lg:slides 3 .
      :left a lg:Motion ; lg:dof 0 .
      :bare a lg:Liaison .
    expect: ":liaison lg:joint lg:OtherJoint ; lg:effectiveJoint lg:FixedJoint"
    reject:
      - ":bare lg:joint ?any"
      - ":bare lg:effectiveJoint ?any"
      - ":left lg:jointKind lg:OtherJoint"
      - ":liaison lg:joint lg:FixedJoint"
      - ":liaison lg:effectiveJoint lg:OtherJoint"
