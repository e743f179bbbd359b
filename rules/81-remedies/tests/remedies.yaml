given: |
  :pair lg:comparison :it ; lg:joint lg:FixedJoint .
  :it a lg:Comparison .
cases:
  - name: a design that is met needs no remedy
    given: ":pair lg:designedJoint lg:FixedJoint ."
    reject: [":it lg:howToStop ?any", ":it lg:howToFree ?any"]
  - name: parts that nothing connects
    given: ":pair lg:designedJoint lg:FixedJoint . :it lg:extraMotion [ lg:dof 6 ] ; lg:givenMotion [ lg:dof 6 ] ."
    expect: ':it lg:howToStop ?text . FILTER (CONTAINS(?text, "implemented-by"))'
    reject: ":it lg:howToStop ?one, ?other . FILTER (?one != ?other)"
  - name: a loose set screw
    given: |
      :pair lg:designedJoint lg:FixedJoint ; lg:joining [ lg:method lg:SetScrewing ; lg:tight false ] .
      :it lg:extraMotion [ lg:dof 2 ; lg:turns 1 ; lg:slides 1 ; lg:turnsAbout :fit ] .
    expect: ':it lg:howToStop "Tighten the set screw."'
    reject: ":it lg:howToStop ?one, ?other . FILTER (?one != ?other)"
  - name: one rivet
    given: |
      :pair lg:designedJoint lg:FixedJoint .
      :it lg:extraMotion [ lg:dof 1 ; lg:turns 1 ; lg:slides 0 ; lg:turnsAbout [ lg:method lg:Riveting ] ] .
    expect: ':it lg:howToStop "Add a second rivet or a weld."'
  - name: a hub that spins on its shaft
    given: |
      :pair lg:designedJoint lg:FixedJoint .
      :it lg:extraMotion [ lg:dof 1 ; lg:turns 1 ; lg:slides 0 ; lg:turnsAbout :fit ] .
    expect: ':it lg:howToStop ?text . FILTER (STRSTARTS(?text, "Add a key"))'
  - name: a shaft that slides
    given: ":pair lg:designedJoint lg:RevoluteJoint . :it lg:extraMotion [ lg:dof 1 ; lg:turns 0 ; lg:slides 1 ] ."
    expect: ':it lg:howToStop ?text . FILTER (CONTAINS(?text, "circlip"))'
  - name: a bare lap
    given: |
      :pair lg:designedJoint lg:FixedJoint . :it lg:extraMotion [ lg:dof 3 ; lg:turns 1 ; lg:slides 2 ] .
      :it lg:givenMotion [ lg:dof 3 ] .
    expect: ':it lg:howToStop ?text . FILTER (CONTAINS(?text, "two bolts"))'
    reject: ':it lg:howToStop ?text . FILTER (CONTAINS(?text, "implemented-by"))'
  - name: a hinge with no pin
    given: ":pair lg:designedJoint lg:RevoluteJoint . :it lg:extraMotion [ lg:dof 2 ; lg:turns 0 ; lg:slides 2 ] ."
    expect: ':it lg:howToStop ?text . FILTER (STRSTARTS(?text, "Add a pin"))'
  - name: a welded hinge needs freeing, and a loose lap does not
    given: |
      :it lg:missingMotion [ lg:dof 1 ] ; lg:stoppedBy [ lg:method lg:Welding ] .
      :lap lg:comparison :slack ; lg:joint lg:PlanarJoint . :slack a lg:Comparison ; lg:extraMotion [ lg:dof 3 ] .
    expect: ':it lg:howToFree ?text . FILTER (STRSTARTS(?text, "Leave out") && CONTAINS(?text, "intent: fixed"))'
    reject: ":slack lg:howToFree ?any"
  - name: a hinge that a face blocks
    given: ":it lg:missingMotion [ lg:dof 1 ] ; lg:stoppedBy :contact ."
    expect: ':it lg:howToFree ?text . FILTER (CONTAINS(?text, "clearance"))'
