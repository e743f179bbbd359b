given: |
  :liaison a lg:Liaison ; lg:firstPart :crank ; lg:secondPart :yoke ; lg:joining :joining .
  :joining a lg:Joining ; lg:realisedBy [ lg:leader :pin ] .
  :pin lg:seat [ lg:host :crank ; lg:diameter 8.0 ], :seat .
  :seat lg:host :yoke ; lg:diameter 8.1 ; lg:slotFrame :across .
  :wall a lg:Contact ; lg:firstPart :pin ; lg:secondPart :yoke ; lg:width 8.1 .
cases:
  - name: a pin travels along its slot
    given: ":joining lg:method lg:Pinning . :seat lg:slotTravel 40.0 . :wall lg:slotTravel 40.0 ."
    expect: [":joining lg:slotFrame :across", ":wall a lg:PinInSlot"]
  - name: a hole that is elongated for tolerances is no slot
    given: ":joining lg:method lg:Pinning . :seat lg:slotTravel 1.0 . :wall lg:slotTravel 1.0 ."
    reject: [":joining lg:slotFrame ?frame", ":wall a lg:PinInSlot"]
  - name: a screw clamps in a slot
    given: ":joining lg:method lg:Bolting . :pin lg:category lg:Screw . :seat lg:slotTravel 40.0 . :wall lg:slotTravel 40.0 ."
    reject: [":joining lg:slotFrame ?frame", ":wall a lg:PinInSlot"]
