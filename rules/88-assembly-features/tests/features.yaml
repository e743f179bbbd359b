given: ":pair a lg:Liaison ."
cases:
  - name: a pin in a hole
    given: |
      :pair lg:contact :fit ; lg:joining :weld .
      :fit lg:implies :aligned ; lg:face :shank, :bore .
      :bore lg:onFeature :hole .
      :coaxial lg:source :fit .
    expect:
      - ":pair a lg:AssemblyFeature ; lg:matingBond :aligned ; lg:jointFeature :weld ; lg:formFeature :hole"
      - ":aligned lg:matingFeature :shank, :bore ; lg:bondConstraint :coaxial"
      - ":bore a lg:MatingFeature . :weld a lg:JointFeature"
  - name: a declared relationship that constrains nothing
    given: ":pair lg:design :design ; lg:relationship :mate . :mate lg:firstEntity :one ; lg:secondEntity :other ."
    expect: ":pair lg:matingBond :mate . :mate lg:matingFeature :one, :other . :one a lg:MatingFeature"
    reject: ":mate lg:bondConstraint ?any"
  - name: parts that are merely related form no feature
    reject: [":pair a lg:AssemblyFeature", ":pair lg:formFeature ?any"]
