stages: 99
given: |
  :hit lg:strikingPart :arm ; lg:struckPart :stop ; lg:reachedAt 40.0 ; lg:unitSymbol "°" .
  :arm rdfs:label "arm" . :stop rdfs:label "stop" .
cases:
  - name: a stop that ends a free run is no fault
    no-findings: [limit-blocked, motion-collision, carried-by-contact]
  - name: one inside the range that was asked for is
    given: ":hit lg:withinRequest true ."
    findings: [motion-collision]
  - name: one short of a designed limit is reported once
    given: ":hit lg:withinRequest true ; lg:unreachedLimit 90.0 ."
    findings: [limit-blocked]
    no-findings: [motion-collision]
  - name: a part that gives way is carried
    given: ":hit lg:withinRequest true ; lg:carriedPart :stop ."
    findings: [carried-by-contact]
    no-findings: [motion-collision]
