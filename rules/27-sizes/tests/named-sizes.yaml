given: |
  :washer a lg:StandardPart ; lg:category lg:Washer ; lg:measuredAs :ring ; lg:definition :product .
  :ring lg:axialBore [ lg:minorDiameter 5.2 ] .
  :product a lg:PartDefinition ; lg:nameInWords " washer " .
cases:
  - name: a number size is read from the name
    given: ':product lg:name "#10 Washer" .'
    expect: ':washer lg:namedSize ?size . ?size rdfs:label "#10"'
    reject: ':washer lg:namedSize ?size . ?size rdfs:label "M5"'
  - name: a size that the drawing cannot have is not
    given: ':product lg:name "Washer M12" .'
    reject: ":washer lg:namedSize ?any"
  - name: nor is a length
    given: ':product lg:name "Washer 5 x 1/4" .'
    reject: [":washer lg:namedSize ?any", ":product lg:sizeInName ?any"]
  - name: an exact drawing outweighs what may be a counter
    given: |
      :product lg:name "Washer #10" .
      :ring lg:sizeMatch [ lg:ofCategory lg:Washer ; lg:standardSize [ rdfs:label "M5" ] ; lg:misfit 0.0 ] .
    reject: ":washer lg:namedSize ?any"
