given: |
  :rod a lg:Rod ; lg:ofPart :bar ; lg:diameter 8.0 ; lg:outerDiameter 8.0 ; lg:rodFit :end .
  :end lg:ofPart :hub ; lg:diameter 8.0 ; lg:spinsFreely true ; lg:fromRodEnd 0.0 ; lg:unbalance 0.0 ; lg:ovality 0.0 ; lg:hubLength 8.0 .
  :hub rdfs:label "hub" ; lg:shape [ lg:envelope [ lg:symmetry 0.95 ] ] .
cases:
  - name: a handwheel turns a rod
    given: ":end lg:outerDiameter 40.0 ; lg:holdsSecondShaft false ; lg:standsAlone true ."
    expect: ':rod lg:turnedBy "turned by hub" ; lg:handTurned true'
  - name: so does a coupling
    given: ":end lg:outerDiameter 19.0 ; lg:holdsSecondShaft true ; lg:standsAlone false ."
    expect: ':rod lg:turnedBy "turned by hub"'
  - name: a shaft collar does not
    given: ":end lg:outerDiameter 16.0 ; lg:holdsSecondShaft false ; lg:standsAlone true ."
    reject: [":rod lg:turnedBy ?any", ":rod lg:handTurned ?any", ":rod lg:calledLeadScrew ?any"]
  - name: a rod in a ball bearing turns
    given: ":hub lg:proposal [ lg:proposes lg:Bearing ] ."
    expect: ':rod lg:turnedBy "runs in a bearing"'
  - name: a rod can be called a lead screw
    given: ":bar lg:definition [ lg:namedAs lg:LeadScrew ] ."
    expect: ":rod lg:calledLeadScrew true"
