given: |
  :screw a lg:StandardPart ; lg:category lg:Screw .
  :turn lg:pieceOf :screw ; lg:turnOfThreadOf :screw .
cases:
  - name: a turn of thread joins its screw’s set, and leads none
    given: ":turn a lg:StandardPart ; lg:category lg:Screw ."
    expect: "[] lg:leader :screw ; lg:member :turn"
    reject: "[] lg:leader :turn"
  - name: one that is declared custom stays out
    reject: ":screw lg:actsWith :turn"
