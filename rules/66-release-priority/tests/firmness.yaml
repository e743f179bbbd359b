cases:
  - name: tight faces locate, and a fit with play gives way
    given: |
      :tight a lg:Constraint ; lg:constraintKind lg:PlaneOnPlane ; lg:source :faces .
      :running a lg:Constraint ; lg:constraintKind lg:Coaxial ; lg:source [ lg:hasPlay true ] .
    expect: ":tight lg:firmness lg:Locating . :running lg:firmness lg:Loose ."
  - name: a dowel locates, a bolt clamps and a weld sets
    given: |
      :dowel a lg:Constraint ; lg:constraintKind lg:Coaxial ; lg:source [ lg:method lg:Pinning ] .
      :bolt a lg:Constraint ; lg:constraintKind lg:Pivot ; lg:source [ lg:method lg:Bolting ] .
      :weld a lg:Constraint ; lg:constraintKind lg:Rigid ; lg:source [ lg:method lg:Welding ] .
    expect: ":dowel lg:firmness lg:Locating . :bolt lg:firmness lg:Clamping . :weld lg:firmness lg:Setting ."
  - name: a constraint of no kind has none
    given: |
      :vague a lg:Constraint ; lg:source :faces .
      :flat a lg:Constraint ; lg:constraintKind lg:PlaneOnPlane ; lg:source :faces .
    expect: ":flat lg:firmness lg:Locating ."
    reject: ":vague lg:firmness lg:Locating ."
  - name: a pack's method states its own firmness
    given: |
      :clamp a lg:Constraint ; lg:constraintKind lg:Pivot ; lg:source [ lg:method [ lg:methodFirmness lg:Clamping ] ] .
    expect: ":clamp lg:firmness lg:Clamping ."
    reject: ":clamp lg:firmness lg:Locating ."
