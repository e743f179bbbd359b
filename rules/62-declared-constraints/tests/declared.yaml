given: |
  :said a lg:DeclaredJoining .
  :pivot lg:source :said .
  :idea lg:design :design ; lg:firstPart :gear ; lg:secondPart :plate .
  :pin lg:liaison :inner, :aside .
  :inner lg:firstPart :pin ; lg:secondPart :plate .
  :aside lg:firstPart :cap ; lg:secondPart :pin .
cases:
  - name: a description does not act beside what it describes, and a further rivet does
    given: |
      :said lg:describes :drawn .
      :extra a lg:DeclaredJoining . :second lg:source :extra .
    expect: ":pivot lg:supersededBy :drawn"
    reject: ":second lg:supersededBy ?any"
  - name: a short rivet does not act, and a sound one beside it does
    given: |
      :said lg:shortcoming lg:TooShort .
      :sound a lg:DeclaredJoining . :second lg:source :sound .
    expect: ":pivot lg:supersededBy ?any"
    reject: ":second lg:supersededBy ?any"
  - name: a sound rivet acts, and no part implements the liaison
    reject: [":pivot lg:supersededBy ?any", ":idea lg:implementingLiaison ?any"]
  - name: the chain holds only liaisons among the named parts
    given: |
      :idea lg:implementedBy :pin .
      :astray lg:design [] ; lg:firstPart :gear ; lg:secondPart :lever ; lg:implementedBy :pin .
    expect: ":idea lg:implementingLiaison :inner"
    reject: [":idea lg:implementingLiaison :aside", ":astray lg:implementingLiaison ?any"]
