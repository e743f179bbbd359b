stages: 99
given: |
  :pair a lg:Liaison ; lg:comparison :it ; lg:designedJoint lg:FixedJoint ; lg:design :design .
  :it a lg:Comparison ; lg:designedMotion [ lg:inWords "no motion" ] .
  :design a lg:Design ; lg:involvesPart :part .
  :mate a lg:DeclaredRelationship ; lg:pairing "plane plane" .
cases:
  - name: a design that is met
    given: ":held lg:source :mate . :mate lg:relationshipKind lg:Against ; lg:measuredAngle 0.0 ; lg:measuredOffset 0.01 ."
    no-findings: [under-constrained, over-constrained, wrong-axis, intent-not-checked, intent-not-applied, relationship-not-met]
  - name: an extra motion
    given: ':it lg:extraMotion [ lg:inWords "rotation" ] ; lg:howToStop "Weld." .'
    findings: [under-constrained]
  - name: a missing motion
    given: ':it lg:missingMotion [ lg:inWords "rotation" ] ; lg:howToFree "Unweld." .'
    findings: [over-constrained]
  - name: a motion elsewhere is one finding
    given: |
      :it lg:misplaced true ; lg:extraMotion [ lg:inWords "this" ] ; lg:missingMotion [ lg:inWords "that" ] ;
          lg:howToStop "Weld." ; lg:howToFree "Unweld." .
    findings: [wrong-axis]
    no-findings: [under-constrained, over-constrained]
  - name: a loop that locks
    given: ":it lg:lockedByLoops true ."
    findings: [over-constrained]
  - name: a loop of unplaced joints
    given: ":it lg:lockedByLoops true . :pair lg:effectiveMotion [ lg:assumesGeneralPosition true ] ."
    findings: [intent-not-checked]
    no-findings: [over-constrained]
  - name: a design for a screw
    given: ":held lg:source :mate . :part lg:category lg:Screw ."
    findings: [intent-not-applied]
  - name: a relationship that no rule knows
    findings: [intent-not-applied]
  - name: faces that should touch are 2 mm apart
    given: ":mate lg:relationshipKind lg:Against ; lg:measuredAngle 0.0 ; lg:measuredOffset 2.0 ."
    findings: [relationship-not-met]
  - name: 120° between faces is 60° between their planes
    given: ":mate lg:relationshipKind lg:IncludeAngle ; lg:angle 120.0 ; lg:measuredAngle 60.0 ; lg:measuredOffset 9.0 ."
    no-findings: [relationship-not-met]
  - name: the teeth give the designed ratio, seen from the other gear
    given: ":design lg:ratio 2.0 ; lg:basePart :b ; lg:movingPart :a . :pair lg:gearMesh [ lg:firstPart :a ; lg:ratio -0.5 ] ."
    no-findings: [wrong-ratio]
  - name: the teeth give its inverse
    given: ":design lg:ratio 2.0 ; lg:basePart :a ; lg:movingPart :b . :pair lg:gearMesh [ lg:firstPart :a ; lg:ratio -0.5 ] ."
    findings: [wrong-ratio]
  - name: gears that are fixed to each other
    given: ":gears lg:design [ a lg:Design ] ; lg:designedJoint lg:GearJoint ; lg:effectiveDof 0 ."
    findings: [over-constrained]
