stages: 99
given: |
  :base a lg:Part . :lid a lg:Part .
cases:
  - name: two parts apart float
    findings: [floating-part]
    no-findings: [interference]
  - name: two that touch do not
    given: |
      :base lg:touches :lid . :lid lg:touches :base .
    no-findings: [floating-part]
  - name: a part whose gap is measured floats
    given: |
      :analysis lg:connectedGroups 2 .
      :group a lg:DetachedGroup ; lg:count 1 ; lg:involvesPart :lid ; lg:ofPart :lid ; lg:nearestPart :base ; lg:gap 1.0 ;
          lg:frame [ lg:x 0.0 ; lg:y 0.0 ; lg:z 0.0 ] .
    findings: [floating-part]
  - name: a shaft in too wide a bore floats
    given: |
      :analysis lg:connectedGroups 2 .
      :group a lg:DetachedGroup ; lg:count 1 ; lg:involvesPart :lid ; lg:ofPart :lid ; lg:nearestPart :base ; lg:gap 1.0 ;
          lg:frame [ lg:x 0.0 ; lg:y 0.0 ; lg:z 0.0 ] .
      :lid lg:stem [ lg:diameter 10.0 ] ; lg:seat [ lg:host :base ; lg:diameter 12.0 ] .
    findings: [floating-part]
  - name: a wheel that only its own bearing touches floats
    given: |
      :analysis lg:connectedGroups 2 .
      :group a lg:DetachedGroup ; lg:count 2 ; lg:involvesPart :lid ; lg:ofPart :lid ; lg:nearestPart :base ; lg:gap 1.0 ;
          lg:frame [ lg:x 0.0 ; lg:y 0.0 ; lg:z 0.0 ] .
      :lid a lg:CustomPart . :group lg:involvesPart [ lg:category lg:Bearing ] .
    findings: [floating-part]
  - name: a solder film is reported
    given: |
      :analysis lg:connectedGroups 2 .
      :group a lg:DetachedGroup, lg:FilmGap ; lg:count 1 ; lg:involvesPart :lid ; lg:ofPart :lid ; lg:nearestPart :base ; lg:gap 1.0 ;
          lg:frame [ lg:x 0.0 ; lg:y 0.0 ; lg:z 0.0 ] .
    findings: [floating-part]
  - name: a captive part is reported
    given: |
      :analysis lg:connectedGroups 2 .
      :group a lg:DetachedGroup, lg:CaptiveGroup ; lg:count 1 ; lg:involvesPart :lid ; lg:ofPart :lid ; lg:nearestPart :base ; lg:gap 1.0 ;
          lg:frame [ lg:x 0.0 ; lg:y 0.0 ; lg:z 0.0 ] .
    findings: [floating-part]
  - name: a part without its bolts is reported
    given: |
      :analysis lg:connectedGroups 2 .
      :group a lg:DetachedGroup, lg:UnboltedGroup ; lg:count 1 ; lg:involvesPart :lid ; lg:ofPart :lid ; lg:nearestPart :base ; lg:gap 1.0 ;
          lg:frame [ lg:x 0.0 ; lg:y 0.0 ; lg:z 0.0 ] .
    findings: [floating-part]
  - name: a layout is reported
    given: |
      :analysis lg:connectedGroups 2 .
      :group a lg:DetachedGroup ; lg:count 1 ; lg:involvesPart :lid ; lg:ofPart :lid ; lg:nearestPart :base ; lg:gap 1.0 ;
          lg:frame [ lg:x 0.0 ; lg:y 0.0 ; lg:z 0.0 ] .
      :analysis lg:isLayout true .
    findings: [floating-part]
  - name: what a missing file would have carried is not reported
    given: |
      :analysis lg:connectedGroups 2 .
      :group a lg:DetachedGroup ; lg:count 1 ; lg:involvesPart :lid ; lg:ofPart :lid ; lg:nearestPart :base ; lg:gap 1.0 ;
          lg:frame [ lg:x 0.0 ; lg:y 0.0 ; lg:z 0.0 ] .
      :notice a lg:Notice ; lg:code "missing-file" ; lg:severity "warning" ; lg:message "It is missing." .
    findings: [missing-file]
    no-findings: [floating-part]
