given: |
  :seam a lg:Liaison ; lg:firstPart :post ; lg:secondPart :rail . :post lg:liaison :seam .
  :seat a lg:Liaison ; lg:firstPart :bush ; lg:secondPart :post ; lg:contact :outer .
  :outer lg:contactKind lg:CylindricalContact ; lg:innerPart :bush ; lg:involvesPart :bush ; lg:frame :axis .
  :inner lg:contactKind lg:CylindricalContact ; lg:innerPart :shaft ; lg:involvesPart :bush .
  :bush rdfs:label "bush" .
  :bead a lg:WeldBead ; rdfs:label "bead" ; lg:id "bead" .
cases:
  - name: a bead welds itself to two parts, and those to each other
    given: ":bead lg:liaisesWith :post, :rail ; lg:liaison :toe . :toe lg:firstPart :bead ; lg:secondPart :post ."
    expect: [":toe lg:joining [ lg:method lg:Welding ]", ":seam lg:joining [ lg:method lg:Welding ; lg:drawnAs :bead ]"]
  - name: a bead that touches one of two parts does not weld them
    given: ":bead lg:liaisesWith :post ."
    reject: ":seam lg:joining ?joining"
  - name: a bush with a running fit inside is pressed into its bore
    given: ":bush a lg:PlainBush . :outer lg:gap 0.0 . :inner lg:gap 0.02 ."
    expect: ":seat lg:joining [ lg:method lg:PressFitting ; lg:drawnAs :bush ]"
  - name: a sleeve that is tight on its shaft runs in the bore
    given: ":bush a lg:PlainBush . :outer lg:gap 0.05 . :inner lg:gap 0.0 ."
    reject: ":seat lg:joining ?joining"
  - name: a clinched standoff is pressed into its sheet
    given: ":bush a lg:ClinchedFastener . :outer lg:gap -0.1 ."
    expect: ":seat lg:joining [ lg:method lg:PressFitting ]"
