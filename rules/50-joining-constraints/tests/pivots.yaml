given: |
  :liaison a lg:Liaison ; lg:firstPart :screw ; lg:secondPart :nut . :nut lg:liaison :liaison .
  :joining a lg:Joining ; lg:frame :axis . :liaison lg:joining :joining .
cases:
  - name: a pivot bolt leaves a rotation that friction does not hold
    given: ":joining lg:method lg:Bolting ; lg:pivots true ."
    expect: ":liaison lg:constraint [ lg:constraintKind lg:Pivot ; lg:frame :axis ]"
    reject: ["?constraint lg:heldByFriction true", "?constraint lg:constraintKind lg:LineOnPlane"]
  - name: a pin in a slot is held across the slot only
    given: ":joining lg:method lg:Pinning ; lg:slotFrame :across ."
    expect: ":liaison lg:constraint [ lg:constraintKind lg:LineOnPlane ; lg:frame :across ]"
    reject: ["?constraint lg:constraintKind lg:Coaxial", "?constraint lg:constraintKind lg:Pivot"]
  - name: a set screw's point in a groove stops translation only
    given: |
      :joining lg:method lg:SetScrewing ; lg:tight false ;
          lg:realisedBy [ lg:leader [ lg:stop [ lg:inGroove true ; lg:host :screw ] ] ] .
      :liaison lg:contact [ lg:contactKind lg:CylindricalContact ; lg:innerPart :screw ; lg:frame :journal ; lg:area 90.0 ] .
    expect: ":liaison lg:constraint [ lg:constraintKind lg:PointOnPlane ; lg:frame :journal ]"
    reject: "?constraint lg:constraintKind lg:Rigid"
  - name: a screw drive is a thread with its lead
    given: ":drive a lg:ScrewDrive ; lg:drivingScrew :screw ; lg:drivenNut :nut ; lg:frame :axis ; lg:lead 8.0 ."
    expect: ":liaison lg:screwDrive :drive ; lg:constraint [ lg:constraintKind lg:Thread ; lg:pitch 8.0 ]"
  - name: a declared screw joint goes first
    given: |
      :drive a lg:ScrewDrive ; lg:drivingScrew :screw ; lg:drivenNut :nut ; lg:frame :axis .
      :liaison lg:design [ ] ; lg:designedJoint lg:ScrewJoint .
    reject: ":liaison lg:constraint ?constraint"
  - name: a plain joining beside a pivot, a slot and a retaining screw gets none of their constraints
    given: |
      :other lg:joining :pivot, :slot, :retainer ; lg:contact [ lg:contactKind lg:CylindricalContact ; lg:innerPart :shaft ; lg:frame :journal ; lg:area 90.0 ] .
      :pivot a lg:Joining ; lg:pivots true ; lg:frame :axis .
      :slot a lg:Joining ; lg:slotFrame :across .
      :retainer a lg:Joining ; lg:method lg:SetScrewing ; lg:tight false ;
          lg:realisedBy [ lg:leader [ lg:stop [ lg:inGroove true ; lg:host :shaft ] ] ] .
    reject: ":liaison lg:constraint ?constraint"
