stages: 99
given: |
  :base a lg:Part . :lid a lg:Part .
cases:
  - name: two parts apart float
    findings: [floating-part]
    no-findings: [interference]
  - name: two that touch do not
    given: ":base lg:touches :lid . :lid lg:touches :base ."
    no-findings: [floating-part]
  - name: an overlap with no cause is interference
    given: |
      :overlap a lg:Overlap ; lg:firstPart :base ; lg:secondPart :lid ; lg:volume 40.0 ; lg:depth 2.0 ;
          lg:frame [ lg:x 0.0 ; lg:y 0.0 ; lg:z 0.0 ] .
    findings: [interference]
    no-findings: [floating-part]
  - name: a press fit is not
    given: |
      :overlap a lg:Overlap ; lg:firstPart :base ; lg:secondPart :lid ; lg:volume 4.0 ; lg:depth 0.02 ;
          lg:frame [ lg:x 0.0 ; lg:y 0.0 ; lg:z 0.0 ] ; lg:cause lg:PressFit .
    no-findings: [interference]
