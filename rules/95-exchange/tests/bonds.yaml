given: |
  :liaison a lg:Liaison ; lg:firstPart :a ; lg:secondPart :b ; lg:contact :faces .
  :faces a lg:Contact ; lg:firstPart :a ; lg:secondPart :b .
cases:
  - name: a weld bonds for good
    given: ":liaison lg:joint lg:FixedJoint ; lg:joining [ lg:method lg:Welding ] ."
    expect: ":faces lg:bondedBy lg:Welding . :a lg:inseparableFrom :b . :b lg:inseparableFrom :a"
  - name: one bolt bonds by friction, and comes out again
    given: ":liaison lg:joint lg:RevoluteJoint ; lg:heldByFriction true ; lg:joining [ lg:method lg:Bolting ] ."
    expect: ":faces lg:bondedBy lg:Bolting"
    reject: ":a lg:inseparableFrom ?any"
  - name: a bolt that is meant as a pivot stays with one of the parts
    given: |
      :liaison lg:joint lg:RevoluteJoint ; lg:heldByFriction true ; lg:designedJoint lg:RevoluteJoint ;
          lg:joining [ lg:method lg:Bolting ] ; lg:fasteningSet :set .
      :set a lg:FasteningSet ; lg:method lg:Bolting ; lg:member :screw ; lg:holds :a, :b .
      :head a lg:Contact ; lg:firstPart :a ; lg:secondPart :screw .
      :shank a lg:Contact ; lg:firstPart :b ; lg:secondPart :screw .
    expect: ":head lg:bondedBy lg:Bolting"
    reject: [":faces lg:bondedBy ?any", ":shank lg:bondedBy ?any"]
  - name: dowels fix, and leave the faces free to lift
    given: |
      :liaison lg:joint lg:FixedJoint ; lg:joining [ lg:method lg:Pinning ] .
      :set a lg:FasteningSet ; lg:method lg:Pinning ; lg:member :pin ; lg:holds :a, :b .
      :shank a lg:Contact ; lg:firstPart :b ; lg:secondPart :pin .
    reject: [":faces lg:bondedBy ?any", ":shank lg:bondedBy ?any"]
  - name: a screw is bonded to its nut, and not to a part that brushes its head
    given: |
      :set a lg:FasteningSet ; lg:method lg:Bolting ; lg:member :screw, :nut ; lg:holds :a, :b .
      :thread a lg:Contact ; lg:firstPart :nut ; lg:secondPart :screw .
      :brush a lg:Contact ; lg:firstPart :lever ; lg:secondPart :screw .
    expect: ":thread lg:bondedBy lg:Bolting"
    reject: ":brush lg:bondedBy ?any"
  - name: a shank is loose in a clearance hole, and bonded in a thread that is drawn with play
    given: |
      :set a lg:FasteningSet ; lg:method lg:Bolting ; lg:member :screw ; lg:holds :a, :b .
      :screw lg:threadedInto :b .
      :passing a lg:Contact ; lg:firstPart :a ; lg:secondPart :screw ; lg:diameter 6.0 ; lg:gap 0.1 .
      :thread a lg:Contact ; lg:firstPart :b ; lg:secondPart :screw ; lg:diameter 6.0 ; lg:gap 0.1 .
    expect: ":thread lg:bondedBy lg:Bolting"
    reject: ":passing lg:bondedBy ?any"
  - name: a thread bonds, and a squeezed seal does not
    given: |
      :tapped a lg:Overlap ; lg:cause lg:ThreadEngagement .
      :sealed a lg:Overlap ; lg:cause lg:ElasticSqueeze .
    expect: ":tapped lg:bondedBy lg:ThreadEngagement"
    reject: ":sealed lg:bondedBy ?any"
