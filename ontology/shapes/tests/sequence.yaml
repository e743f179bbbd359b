stages: 99
given: |
  :sequence lg:blockage :lock .
  :step lg:name "lid" ; lg:driverAccess :access .
  :access a lg:DriverAccess ; lg:ofPart :screw .
  :screw lg:tool lg:HexKey .
cases:
  - name: a proved lock is an error
    given: ':sequence lg:givenByUser false . :lock a lg:Blockage ; lg:proved true ; lg:searchCutShort false ; lg:inWords "sealed" ; lg:step :step .'
    findings: [not-assemblable]
    no-findings: [no-assembly-path, order-blocked, forced-past-overlap, driver-cannot-reach]
  - name: a failed search is only a warning
    given: ':sequence lg:givenByUser false . :lock a lg:Blockage ; lg:proved false ; lg:searchCutShort true ; lg:inWords "stopped" ; lg:step :step .'
    findings: [no-assembly-path]
    no-findings: [not-assemblable]
  - name: a blocked order says nothing against the design
    given: ':sequence lg:givenByUser true . :lock a lg:Blockage ; lg:proved false ; lg:searchCutShort false ; lg:inWords "stopped" ; lg:step :step .'
    findings: [order-blocked]
    no-findings: [not-assemblable, no-assembly-path]
  - name: a step that rests on an overlap is reported
    given: ":step lg:forcedPast :box ."
    findings: [forced-past-overlap]
  - name: so is a covered head
    given: ":access lg:obstructedBy :box ."
    findings: [driver-cannot-reach]
  - name: a ring that is only assumed to give is reported
    given: ":step lg:stretchedBy 6.0 ; lg:places :ring . :ring lg:stretchIfSplit 0.25 ."
    findings: [ring-drawn-whole]
  - name: a circlip is not
    given: ":step lg:stretchedBy 1.0 ; lg:places :ring . :ring lg:stretch 0.25 ."
    no-findings: [ring-drawn-whole]
  - name: a wire that is bent in is reported
    given: ":step lg:bentInto :lever ."
    findings: [wire-bent-in]
    no-findings: [bought-unit-opened]
  - name: so is a bought unit that is opened
    given: ":step lg:refits :servo ."
    findings: [bought-unit-opened]
    no-findings: [wire-bent-in]
