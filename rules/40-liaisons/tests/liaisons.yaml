given: |
  :base a lg:Part ; lg:id "base" ; rdfs:label "base" .
  :lid a lg:Part ; lg:id "lid" ; rdfs:label "lid" .
  :screw a lg:Part ; lg:id "screw" ; rdfs:label "screw" ; lg:category lg:Screw .
cases:
  - name: a part with no category is custom, and a screw is not
    expect: ":lid a lg:CustomPart"
    reject: ":screw a lg:CustomPart"
  - name: all contacts of two custom parts gather in one liaison
    given: |
      :rim a lg:Contact ; lg:firstPart :base ; lg:secondPart :lid .
      :spigot a lg:Contact ; lg:firstPart :base ; lg:secondPart :lid .
    expect:
      - "?l a lg:Liaison ; lg:firstPart :base ; lg:secondPart :lid ; lg:contact :rim, :spigot . :lid lg:liaison ?l"
      - ":lid lg:liaisesWith :base"
    reject: "?l a lg:Liaison ; lg:firstPart :lid"
  - name: a standard part is no end of a liaison
    given: ":head a lg:Contact ; lg:firstPart :lid ; lg:secondPart :screw ."
    reject: ["?l a lg:Liaison", ":lid lg:liaisesWith :screw", "?l lg:contact :head"]
