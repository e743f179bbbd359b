stages: 99
given: |
  :base a lg:Part . :lid a lg:Part .
  :it a lg:Overlap ; lg:firstPart :base ; lg:secondPart :lid ; lg:volume 40.0 ; lg:depth 2.0 ;
      lg:frame [ lg:x 0.0 ; lg:y 0.0 ; lg:z 0.0 ] .
cases:
  - name: an overlap with no cause is interference
    findings: [interference]
    no-findings: [floating-part, duplicate-part]
  - name: a press fit is not
    given: |
      :it lg:cause lg:PressFit .
    no-findings: [interference]
  - name: a slight overlap is reported too
    given: |
      :it a lg:SlightOverlap ; lg:shallowDepth 3.0 .
    findings: [interference]
  - name: a symptom stands where its cause is not reported
    given: |
      :it lg:region :it ; lg:symptomOf :lid ; lg:symptomOfCode "screw-bottoms-out" .
    findings: [interference]
  - name: a duplicate is reported in place of its overlap
    given: |
      :it a lg:DuplicateOverlap .
      :base lg:centroid [ lg:x 0.0 ; lg:y 0.0 ; lg:z 0.0 ] .
      :lid lg:centroid [ lg:x 1.0 ; lg:y 0.0 ; lg:z 0.0 ] ; lg:symptomOf :it ; lg:symptomOfCode "duplicate-part" .
    findings: [duplicate-part]
    no-findings: [interference]
