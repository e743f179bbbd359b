# What the designer of gearbox.step meant.
format: 1
ground: housing
liaisons:
  - {parts: [housing, cover], intent: fixed}
  - {parts: [input shaft, pinion], intent: fixed}
  - {parts: [output shaft, wheel], intent: fixed}
  - {parts: [housing, input shaft], intent: revolute}
  - {parts: [housing, output shaft], intent: revolute}
