given: |
  :a lg:proposal :p, :empty ; lg:nameClue :c, :empty ; lg:sizeMatch :m, :empty .
  :p lg:proposes lg:Nut . :c lg:pointsTo lg:Nut . :m lg:standardSize :row .
cases:
  - name: each node gets its class, unless it says nothing
    expect: ":p a lg:Proposal . :c a lg:NameClue . :m a lg:SizeMatch"
    reject: [":empty a lg:Proposal", ":empty a lg:NameClue", ":empty a lg:SizeMatch"]
