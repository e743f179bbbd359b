stages: 30-31
given: |
  :it a lg:StandardPart ; lg:stem [ lg:frame :along ] .
  :along lg:dx 0.0 ; lg:dy 0.0 ; lg:dz 1.0 .
  :across lg:dx 1.0 ; lg:dy 0.0 ; lg:dz 0.0 .
  :end a lg:Contact ; lg:involvesPart :it, :collar ; lg:contactKind lg:PlanarContact ; lg:frame :along .
  :side a lg:Contact ; lg:involvesPart :it, :hub ; lg:contactKind lg:PlanarContact ; lg:frame :across .
cases:
  - name: a nut on a shaft's end holds the shaft and what it bears on
    given: ":it lg:category lg:Nut . :shaft lg:seat [ lg:host :it ] ."
    expect: ["?set lg:holds :shaft, :collar", ":shaft lg:threadedInto :it"]
    reject: "?set lg:holds :hub"
  - name: a key holds by its flanks, and not across end play
    given: |
      :it lg:category lg:Key .
      :it lg:stop [ lg:host :wheel ; lg:gap 0.2 ] .
    expect: "?set lg:holds :hub"
    reject: ["?set lg:holds :collar", "?set lg:holds :wheel"]
  - name: a circlip retains across end play
    given: ":it lg:category lg:Circlip ; lg:stop [ lg:host :wheel ; lg:gap 0.2 ] ."
    expect: "?set lg:holds :wheel"
  - name: an O-ring belongs to the groove that it overlaps
    given: ":it lg:category lg:ORing . :squeeze a lg:Overlap ; lg:involvesPart :it, :piston ."
    expect: "?set lg:holds :piston"
  - name: a bearing carries a shaft in a housing
    given: |
      :it lg:category lg:Bearing .
      :bore lg:involvesPart :it, :shaft ; lg:innerPart :shaft ; lg:contactKind lg:CylindricalContact .
      :rim lg:involvesPart :it, :housing ; lg:innerPart :it ; lg:contactKind lg:CylindricalContact .
    expect: "?set lg:holds :shaft, :housing ; lg:carries :shaft"
    reject: ["?set lg:carries :housing", "?set lg:holds :collar"]
  - name: a bearing on a bolt carries the bolt's bracket
    given: |
      :it lg:category lg:Bearing .
      :bolt a lg:StandardPart ; lg:category lg:Screw ; lg:seat :inBracket, :inBearing ;
          lg:stem [ lg:diameter 8.0 ; lg:length 30.0 ; lg:headed true ] .
      :inBearing lg:host :it ; lg:diameter 8.0 ; lg:seatStart 5.0 ; lg:seatEnd 12.0 .
      :inBracket lg:host :bracket ; lg:diameter 6.8 ; lg:seatStart 13.0 ; lg:seatEnd 30.0 .
    expect: "?set lg:leader :it ; lg:carries :bracket"
