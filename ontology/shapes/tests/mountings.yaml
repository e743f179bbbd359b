stages: 99
given: |
  :liaison lg:firstPart :base ; lg:secondPart :lid ; lg:mounting :holes .
  :holes lg:firstPart :base ; lg:secondPart :lid ; lg:diameter 6.6 ; lg:misalignment 2.0 ;
      lg:frame [ lg:x 0.0 ; lg:y 0.0 ; lg:z 0.0 ] .
cases:
  - name: empty holes lack their fastener
    given: ":holes a lg:EmptyMounting ."
    findings: [missing-fastener]
    no-findings: [misaligned-mounting]
  - name: a declared fastener fills them
    given: ":holes a lg:EmptyMounting . :rivet lg:standsFor :holes ."
    no-findings: [missing-fastener]
  - name: offset holes are reported as such
    given: ":holes a lg:MisalignedMounting ."
    findings: [misaligned-mounting]
    no-findings: [missing-fastener]
  - name: spare holes are reported
    given: |
      :holes a lg:EmptyMounting, lg:OrdinaryEmptyMounting .
    findings: [missing-fastener]
  - name: so are fasteners that are left out
    given: |
      :holes a lg:EmptyMounting, lg:OrdinaryEmptyMounting . :analysis lg:omitsFasteners true .
    findings: [missing-fastener]
