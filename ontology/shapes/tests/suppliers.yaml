stages: 99
cases:
  - name: the same joint as the supplier found
    given: ":liaison lg:suppliedJoint lg:FixedJoint ; lg:joint lg:FixedJoint ."
    no-findings: [supplied-joint-differs]
  - name: a joining that only the supplier's rules know
    given: ":liaison lg:suppliedJoint lg:FixedJoint ; lg:joint lg:PlanarJoint ."
    findings: [supplied-joint-differs]
  - name: a liaison that the rules here do not find at all
    given: ":liaison lg:suppliedJoint lg:FixedJoint ."
    findings: [supplied-joint-differs]
