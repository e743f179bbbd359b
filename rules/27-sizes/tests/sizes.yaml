given: |
  :m6 rdfs:label "M6" ; lg:listedDiameter 6 .
  :m5 rdfs:label "M5" ; lg:listedDiameter 5 .
  :lump a lg:StandardPart ; lg:category lg:Screw .
cases:
  - name: a countersunk screw that is drawn at its root has its nominal size and overall length
    given: |
      :screw a lg:StandardPart ; lg:category lg:Screw ; lg:subcategory lg:CountersunkScrew ; lg:shape :form ; lg:measuredAs :form .
      :form lg:shank [ lg:diameter 4.9 ; lg:length 16.7 ] ; lg:head [ lg:outline "countersunk" ; lg:length 3.3 ] ; lg:envelope [ lg:diameter 12 ] ;
        lg:sizeMatch [ lg:ofCategory lg:Screw ; lg:standardSize :m6 ; lg:misfit 0.03 ], [ lg:ofCategory lg:Screw ; lg:standardSize :m5 ; lg:misfit 0.1 ] .
    expect: ':screw lg:designation "M6 × 20 countersunk screw" ; lg:nominalDiameter ?d FILTER (?d = 6)'
    reject:
      - ":screw lg:standardSize :m5"
      - ":lump lg:designation ?any"
      - ":lump lg:nominalDiameter ?any"
      - ":lump lg:nominalLength ?any"
      - ":lump lg:nominalHeight ?any"
  - name: a size that is only the nearest is marked, and the drawn diameter stands
    given: |
      :ring a lg:StandardPart ; lg:category lg:Washer ; lg:measuredAs [ lg:axialBore [ lg:minorDiameter 7 ] ; lg:envelope [ lg:diameter 15 ; lg:length 1 ] ;
        lg:sizeMatch [ lg:ofCategory lg:Washer ; lg:standardSize :m6 ; lg:misfit 0.15 ] ] .
    expect: ':ring lg:designation "≈M6 washer" ; lg:ofListedSize false ; lg:nominalDiameter ?d FILTER (?d = 7)'
  - name: a key of no listed section is designated as drawn, and an oblong nut is not
    given: |
      :key a lg:StandardPart ; lg:category lg:Key ; lg:shape [ lg:bar [ lg:width 15 ; lg:height 12.5 ; lg:length 62 ] ] .
      :nut a lg:StandardPart ; lg:category lg:Nut ; lg:shape [ lg:bar [ lg:width 10 ; lg:height 5 ; lg:length 20 ] ] .
    expect: ':key lg:designation "15 × 12.5 × 62 key"'
    reject: [":nut lg:nominalWidth ?any", ":nut lg:nominalLength ?any"]
  - name: a guessed size gives way to the named one
    given: |
      :ten rdfs:label "#10" ; lg:listedDiameter 4.826 .
      :ring a lg:StandardPart ; lg:category lg:Washer ; lg:namedSize :ten ; lg:measuredAs [
        lg:sizeMatch [ lg:ofCategory lg:Washer ; lg:standardSize :m5 ; lg:misfit 0.08 ] ] .
    expect: ':ring lg:designation "#10 washer"'
    reject: [":ring lg:standardSize :m5", ":lump lg:standardSize ?any"]
