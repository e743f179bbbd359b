given: ":pair a lg:Liaison ."
cases:
  - name: a pin in a hole is a feature, and an incidental touch is none
    given: |
      :pair lg:contact :fit ; lg:joining :weld .
      :fit lg:implies :aligned ; lg:face :shank, :bore .
      :bore lg:onFeature :hole .
      :coaxial lg:source :fit .
      :graze a lg:Liaison ; lg:contact [ lg:incidental true ; lg:face :fillet, :corner ] .
    expect:
      - ":pair a lg:AssemblyFeature ; lg:matingBond :aligned ; lg:jointFeature :weld ; lg:formFeature :hole"
      - ":aligned lg:matingFeature :shank, :bore ; lg:bondConstraint :coaxial"
      - ":bore a lg:MatingFeature . :weld a lg:JointFeature"
    reject: [":graze lg:matingBond ?any", ":graze lg:jointFeature ?any", ":fillet a lg:MatingFeature"]
  - name: a declared relationship is a bond though it constrains nothing, and a named joint is not
    given: |
      :pair lg:design :design ; lg:relationship :mate . :mate lg:firstEntity :one ; lg:secondEntity :other .
      :hinge a lg:Liaison ; lg:design [] ; lg:designedJoint lg:RevoluteJoint .
    expect: ":pair lg:matingBond :mate . :mate lg:matingFeature :one, :other . :one a lg:MatingFeature"
    reject: [":mate lg:bondConstraint ?any", ":hinge lg:matingBond ?any"]
  - name: parts that are merely related form no feature
    reject: [":pair a lg:AssemblyFeature", ":pair lg:formFeature ?any"]
