stages: 99
given: |
  :screw a lg:Part ; lg:category lg:Screw ; lg:touches :lid ; lg:stem :stem ; lg:seat :clearance .
  :stem lg:diameter 6.0 ; lg:headed true ;
      lg:frame [ lg:x 0.0 ; lg:y 0.0 ; lg:z 0.0 ; lg:dx 0.0 ; lg:dy 0.0 ; lg:dz 1.0 ] .
  :clearance lg:host :lid ; lg:diameter 6.6 ; lg:seatStart 6.0 .
  :set lg:leader :screw ; lg:member :screw .
cases:
  - name: 9 mm of M6 in a tapped hole, with room to spare, is sound
    given: |
      :set lg:holds :lid, :base . :liaison lg:fasteningSet :set .
      :screw lg:threadedInto :base ; lg:seat [ lg:host :base ; lg:diameter 5.0 ; lg:length 9.0 ; lg:depth 20.0 ] ;
          lg:stop [ lg:host :base ; lg:atTip true ; lg:gap 3.0 ] .
    no-findings: [screw-too-short, screw-bottoms-out, size-mismatch, idle-fastener]
  - name: 2 mm of thread is too little
    given: |
      :screw lg:threadedInto :base ; lg:seat [ lg:host :base ; lg:diameter 5.0 ; lg:length 2.0 ; lg:depth 20.0 ] .
    findings: [screw-too-short]
  - name: but enough for a plug, which clamps nothing
    given: |
      :set lg:holds :base .
      :screw lg:threadedInto :base ; lg:seat [ lg:host :base ; lg:diameter 5.0 ; lg:length 2.0 ; lg:depth 20.0 ] .
    no-findings: [screw-too-short]
  - name: 2 mm is all that a 2 mm sheet can give
    given: |
      :screw lg:threadedInto :base ; lg:seat [ lg:host :base ; lg:diameter 5.0 ; lg:length 2.0 ; lg:depth 2.0 ] .
    no-findings: [screw-too-short]
  - name: a screw that ends before the facing hole is too short
    given: |
      :set lg:holds :lid . :screw lg:fallsShortOf [ lg:involvesPart :lid, :base ; lg:diameter 5.0 ] .
    findings: [screw-too-short]
    no-findings: [idle-fastener]
  - name: a tip in the floor of its hole bottoms out
    given: |
      :set lg:holds :lid, :base .
      :screw lg:seat [ lg:host :base ; lg:diameter 5.0 ] ; lg:stop [ lg:host :base ; lg:atTip true ; lg:gap -2.0 ] .
    findings: [screw-bottoms-out]
  - name: an M10 nut does not suit an M6 screw
    given: ":screw lg:seat [ lg:host :nut ; lg:diameter 8.4 ] . :nut lg:category lg:Nut ."
    findings: [size-mismatch]
  - name: a Ø3.3 hole is too small for M6
    given: ":set lg:holds :base . :screw lg:seat [ lg:host :base ; lg:diameter 3.3 ] ."
    findings: [size-mismatch]
  - name: a screw that lies on a part holds none
    findings: [idle-fastener]
  - name: a screw in one part joins it to nothing
    given: ":set lg:holds :lid ."
    findings: [idle-fastener]
  - name: one through a clevis pin locks that
    given: ":set lg:holds :lid . :screw lg:seat [ lg:host [ lg:category lg:Pin ] ] ."
    no-findings: [idle-fastener]
