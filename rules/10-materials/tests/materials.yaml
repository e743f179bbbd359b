cases:
  - name: the CAD file's material counts where the user gives none
    given: ":lid lg:modelMaterial :brass ."
    expect: ":lid lg:material :brass"
  - name: the user's material wins
    given: ":lid lg:modelMaterial :brass ; lg:declaredMaterial :oak ."
    expect: ":lid lg:material :oak"
    reject: ":lid lg:material :brass"
  - name: a described material takes the place of its namesake
    given: ":lid lg:modelMaterial :brass . :fuller lg:replacesMaterial :brass ."
    expect: ":lid lg:material :fuller"
    reject: ":lid lg:material :brass"
  - name: names give families
    given: |
      :a a lg:Material ; lg:name "Stainless Steel 316L" .
      :b a lg:Material ; lg:name "6061-T6" .
      :c a lg:Material ; lg:name "S235JR" .
      :d a lg:Material ; lg:name "ABS_black" .
    expect:
      - ":a lg:materialFamily lg:StainlessSteel"
      - ":b lg:materialFamily lg:Aluminium"
      - ":c lg:materialFamily lg:Steel"
      - ":d lg:materialFamily lg:Thermoplastic"
    reject: ":a lg:materialFamily lg:Steel"
  - name: a name that fits no family, or two, gives none
    given: |
      :a a lg:Material ; lg:name "Default" .
      :b a lg:Material ; lg:name "copper-clad steel" .
    reject: ["?any lg:materialFamily ?family", ":a lg:namedLike ?family"]
  - name: a stated family wins over the name
    given: ':a a lg:Material ; lg:name "steel grey" ; lg:materialFamily lg:Thermoplastic .'
    reject: ":a lg:materialFamily lg:Steel"
