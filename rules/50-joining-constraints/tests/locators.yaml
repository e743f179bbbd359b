given: |
  :liaison a lg:Liaison ; lg:joining :joining .
  :joining a lg:Joining ; lg:frame :frame .
cases:
  - name: a key in a round fit only stops the turn
    given: |
      :joining lg:method lg:Keying .
      :liaison lg:contact :fit . :fit lg:contactKind lg:CylindricalContact .
    expect: ":liaison lg:constraint [ lg:constraintKind lg:NoTurn ]"
    reject: ":liaison lg:constraint [ lg:constraintKind lg:Slide ]"
  - name: a key with no round fit guides
    given: ":joining lg:method lg:Keying ."
    expect: ":liaison lg:constraint [ lg:constraintKind lg:Slide ]"
    reject: ":liaison lg:constraint [ lg:constraintKind lg:NoTurn ]"
  - name: a taper key stops sliding too
    given: ":joining lg:method lg:Keying ; lg:realisedBy [ lg:leader [ lg:subcategory lg:TaperKey ] ] ."
    expect: ":liaison lg:constraint [ lg:constraintKind lg:PointOnPlane ]"
  - name: a parallel key does not
    given: ":joining lg:method lg:Keying ; lg:realisedBy [ lg:leader [ lg:subcategory lg:ParallelKey ] ] ."
    reject: ":liaison lg:constraint [ lg:constraintKind lg:PointOnPlane ]"
  - name: a circlip stops sliding
    given: ":joining lg:method lg:Retaining ."
    expect: ":liaison lg:constraint [ lg:constraintKind lg:PointOnPlane ; lg:frame :frame ]"
  - name: a bearing leaves the turn, free of friction
    given: ":joining lg:method lg:BearingSupport ."
    expect: ":liaison lg:constraint [ lg:constraintKind lg:Pivot ]"
    reject: "?constraint lg:heldByFriction true"
  - name: a linear bearing leaves sliding too
    given: |
      :joining lg:method lg:BearingSupport ; lg:realisedBy :set .
      :set lg:leader :bush . :bush lg:subcategory lg:LinearBearing .
    expect: ":liaison lg:constraint [ lg:constraintKind lg:Coaxial ]"
    reject: ":liaison lg:constraint [ lg:constraintKind lg:Pivot ]"
  - name: a seal holds nothing
    given: ":joining lg:method lg:Sealing ."
    reject: ":liaison lg:constraint ?any"
  - name: a spacing washer acts as a face
    given: ":joining lg:method lg:Spacing ."
    expect: ":liaison lg:constraint [ lg:constraintKind lg:PlaneOnPlane ]"
