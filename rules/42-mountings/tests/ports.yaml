given: |
  :liaison lg:mounting :holes .
  :holes a lg:Mounting ; lg:diameter 5.0 ; lg:wideDiameter 5.0 ; lg:misalignment 1.6 ; lg:frame [ lg:dx 0.0 ; lg:dy 0.0 ; lg:dz 1.0 ] .
cases:
  - name: a hole that ends in a cross drilling is a port
    given: ":holes lg:opensIntoDrilling true ."
    expect: ":holes a lg:Passage"
    reject: ":holes a lg:MisalignedMounting"
  - name: so is the one hole of a slide
    given: ":liaison lg:contact [ lg:twoSided true ; lg:frame [ lg:dx 0.0 ; lg:dy 1.0 ; lg:dz 0.0 ] ] ."
    expect: ":holes a lg:Passage"
  - name: the holes of an eye in its fork are misaligned
    given: ":liaison lg:contact [ lg:twoSided true ; lg:frame [ lg:dx 0.0 ; lg:dy 0.0 ; lg:dz 1.0 ] ] ."
    expect: ":holes a lg:MisalignedMounting"
    reject: ":holes a lg:Passage"
  - name: a hole into a cross drilling that has a screw in it is no port
    given: ":holes lg:opensIntoDrilling true ; lg:occupant :screw ."
    reject: ":holes a lg:Passage"
  - name: holes that are offset within the clearance of their bolt are not misaligned
    given: |
      :holes lg:firstPart :a ; lg:secondPart :b ; lg:filledBy [ lg:leader [ lg:stem [ lg:diameter 3.0 ] ] ] .
    reject: ":holes a lg:MisalignedMounting"
