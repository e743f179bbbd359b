given: |
  :screw lg:bodyName "leadScrew (2)" .
  :clamp lg:bodyName "belt clamp" .
cases:
  - name: the end of a solid's name says what it is
    given: ":analysis lg:usesNames true ."
    expect: ":screw lg:bodyNamedAs lg:LeadScrew"
    reject: ":clamp lg:bodyNamedAs ?any"
  - name: unless names are ignored
    reject: ":screw lg:bodyNamedAs ?any"
