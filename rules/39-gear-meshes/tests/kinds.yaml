given: |
  :teeth a lg:Gear ; rdfs:label "30 teeth" ; lg:ofPart :wheel ; lg:form lg:ExternalForm ; lg:teeth 30 ; lg:width 8.0 ; lg:module 1.0 ;
      lg:helixAngle 20.0 ; lg:herringbone false ; lg:coneAngle 0.0 .
cases:
  - name: teeth of standard form make a gear, which is sized by its larger ring
    given: |
      :teeth lg:toothDepth 2.25 ; lg:flankAngle 18.0 .
      :pinion a lg:Gear ; rdfs:label "12 teeth" ; lg:ofPart :wheel ; lg:form lg:ExternalForm ; lg:teeth 12 ; lg:width 8.0 ; lg:module 1.0 ;
          lg:helixAngle 0.0 ; lg:herringbone false ; lg:coneAngle 0.0 ; lg:toothDepth 2.25 ; lg:flankAngle 15.0 .
      :coil lg:elementKind lg:CoilSpringKind .
    expect: ':wheel a lg:ToothedPart ; lg:elementKind lg:HelicalGearKind, lg:SpurGearKind ; lg:elementSize "30 teeth"'
    reject: [':wheel lg:elementSize "12 teeth"', ":coil a lg:ToothedPart"]
  - name: a knurl makes none
    given: ":teeth lg:toothDepth 1.5 ; lg:flankAngle 45.0 ."
    reject: ":wheel lg:elementKind ?any"
  - name: a gear that a worm drives is a worm wheel
    given: |
      :teeth lg:toothDepth 1.5 ; lg:flankAngle 45.0 .
      :mesh a lg:GearMesh ; lg:gear :teeth, [ lg:starts 1 ] ; lg:firstPart :wheel ; lg:secondPart :worm .
      :worm rdfs:label "worm" .
    expect: ':wheel lg:elementKind lg:WormWheelKind ; lg:elementEvidence "meshes with worm"'
  - name: a sun of 18 in a ring of 42 turns 10/3 times for the carrier's once, and a second planet is no sun
    given: |
      :outer a lg:GearMesh ; lg:meshKind lg:InternalMesh ; lg:centreDistance 15.0 ; lg:gear :ringTeeth, :planetTeeth .
      :inner a lg:GearMesh ; lg:meshKind lg:SpurMesh ; lg:gear :sunTeeth, :planetTeeth .
      :aside a lg:GearMesh ; lg:meshKind lg:SpurMesh ; lg:gear :otherTeeth, :planetTeeth .
      :ringTeeth lg:form lg:InternalForm ; lg:ofPart :ring ; lg:teeth 42 ;
          lg:frame [ lg:x 0.0 ; lg:y 0.0 ; lg:z 0.0 ; lg:dx 0.0 ; lg:dy 0.0 ; lg:dz 1.0 ] .
      :planetTeeth lg:form lg:ExternalForm ; lg:ofPart :planet ; lg:teeth 12 .
      :sunTeeth lg:ofPart :sun ; lg:teeth 18 ; lg:frame [ lg:x 0.0 ; lg:y 0.0 ; lg:z 2.0 ] .
      :otherTeeth lg:ofPart :other ; lg:teeth 12 ; lg:frame [ lg:x 5.0 ; lg:y 7.0 ; lg:z 0.0 ] .
      :sun rdfs:label "sun" . :other rdfs:label "other" . :ring rdfs:label "ring" ; lg:id "ring" .
    expect: "?set lg:sunGear :sun ; lg:planetGear :planet ; lg:carrierRatio ?r . FILTER (ABS(?r - 10 / 3) < 1e-9)"
    reject: "?set lg:sunGear :other"
