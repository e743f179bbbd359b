given: ":a a lg:Part ; rdfs:label \"a\" . :b a lg:Part ; rdfs:label \"b\" ."
cases:
  - name: teeth that interlock and do not mesh get a note
    given: ":pair a lg:InterlockingPair ; lg:firstPart :a ; lg:secondPart :b ; lg:meshKind lg:SpurMesh ."
    findings: [unclassified-mesh]
  - name: drawn teeth in mesh get none
    given: ":pair a lg:InterlockingPair, lg:GearMesh ; lg:firstPart :a ; lg:secondPart :b ; lg:gear [ lg:teeth 20 ] ."
    no-findings: [unclassified-mesh, assumed-gear-blanks]
  - name: plain discs in mesh are said to be assumed
    given: ":pair a lg:GearMesh ; lg:firstPart :a ; lg:secondPart :b ; lg:gear [ lg:plainRim true ] ."
    findings: [assumed-gear-blanks]
  - name: a plain lead screw has an unknown lead
    given: ":drive a lg:ScrewDrive ; lg:drivingScrew :a ; lg:drivenNut :b ."
    findings: [unknown-lead]
  - name: a drawn thread gives it
    given: ":drive a lg:ScrewDrive ; lg:drivingScrew :a ; lg:drivenNut :b ; lg:lead 8.0 ."
    no-findings: [unknown-lead]
