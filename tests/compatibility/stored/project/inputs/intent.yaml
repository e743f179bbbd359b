# Uses every section of format 1.
format: 1
ground: base
attributes: {project: crank, revision: 3}
materials:
  S235: {family: steel, density: 7.85 g/cm3, youngs-modulus: 210 GPa, poisson-ratio: 0.3, yield-strength: 235}
parts:
  base: {material: S235, attributes: {finish: painted}}
  "screw*": {category: screw}
liaisons:
  - {parts: [base, arm], intent: revolute, at: [0, 0, 0], axis: z, limits: {turn: [-30 deg, 0.5 turn]}}
  - parts: [base, cap]
    intent: fixed
    joining:
      - {method: clinch, at: [0, 4, 6], axis: z, diameter: 7}
    relationships:
      - {kind: parallel-offset, offset: 16, between: [{part: base, face: -z}, {part: cap, face: +z}]}
gears:
  - {parts: [arm, wheel], kind: spur, teeth: [20, 40]}
supports:
  - {part: wheel, joint: revolute, axis: z, at: [0, 60, 0]}
loads:
  cranking:
    - {part: arm, force: [0, 50, 0], at: [30, 0, 3]}
    - {part: base, held: true}
waivers:
  - {code: floating-part, parts: [wheel], reason: Its bearing is not drawn.}
constraints:
  - {parts: [base, arm], on: {part: arm, face: -z}, release: [turn x, turn y]}
tolerances:
  - {part: arm, form: bore, size: 12, position: 0.1, diameter: [0, 0.018]}
  - {part: cap, face: +z, offset: 0.1}
measurements:
  height:
    distance: [{part: base, face: -z}, {part: cap, face: +z}]
    within: 0.2
