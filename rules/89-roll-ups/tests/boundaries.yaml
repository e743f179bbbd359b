given: |
  :drive lg:parent :top . :motor lg:parent :drive .
  :rotor lg:parent :motor . :stator lg:parent :motor . :frame lg:parent :top .
  :mount a lg:Liaison ; lg:firstPart :frame ; lg:secondPart :stator .
  :inner a lg:Liaison ; lg:firstPart :rotor ; lg:secondPart :stator .
cases:
  - name: a liaison crosses each level that holds just one of its parts
    expect: ":mount lg:crosses :motor, :drive"
    reject: [":mount lg:crosses :top", ":inner lg:crosses ?any"]
