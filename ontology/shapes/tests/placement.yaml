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
  - name: a slight overlap is interference too
    given: |
      :overlap a lg:Overlap ; lg:firstPart :base ; lg:secondPart :lid ; lg:volume 4.0 ; lg:depth 0.1 ;
          lg:frame [ lg:x 0.0 ; lg:y 0.0 ; lg:z 0.0 ] .
      :base lg:shape [ lg:size 50.0 ] . :lid lg:shape [ lg:size 50.0 ] .
    findings: [interference]
  - name: a shaft in too wide a bore floats
    given: |
      :base lg:touches :lid . :lid lg:touches :base .
      :shaft a lg:Part ; lg:stem [ lg:diameter 10.0 ] ; lg:seat [ lg:host :base ; lg:diameter 12.0 ] .
    findings: [floating-part]
