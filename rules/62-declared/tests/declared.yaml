given: |
  :said a lg:DeclaredJoining .
  :pivot lg:source :said .
  :idea lg:design :design ; lg:firstPart :gear ; lg:secondPart :plate .
  :pin lg:liaison :inner, :aside .
  :inner lg:firstPart :pin ; lg:secondPart :plate .
  :aside lg:firstPart :cap ; lg:secondPart :pin .
cases:
  - name: a description does not act beside what it describes
    given: ":said lg:describes :drawn ."
    expect: ":pivot lg:supersededBy :drawn"
  - name: a short rivet does not act
    given: ":said lg:shortcoming lg:TooShort ."
    expect: ":pivot lg:supersededBy ?any"
  - name: a sound rivet acts, and no part implements the liaison
    reject: [":pivot lg:supersededBy ?any", ":idea lg:implementingLiaison ?any"]
  - name: the chain holds only liaisons among the named parts
    given: ":idea lg:implementedBy :pin ."
    expect: ":idea lg:implementingLiaison :inner"
    reject: ":idea lg:implementingLiaison :aside"
