stages: 99
given: |
  :screw lg:stem [ lg:diameter 6.0 ] ; lg:seat :seat . :seat lg:host :lid ; lg:diameter 5.0 .
cases:
  - name: a tapped hole is no mismatch
    no-findings: [size-mismatch]
  - name: one between head and nut is
    given: |
      :seat a lg:BlockedBoltSeat .
    findings: [size-mismatch]
  - name: so is one in the clamped part
    given: |
      :seat a lg:UndersizeSeat .
    findings: [size-mismatch]
  - name: it is reported where it is the rule, too
    given: |
      :seat a lg:UndersizeSeat . :analysis lg:drawsHolesAtTapSize true .
    findings: [size-mismatch]
