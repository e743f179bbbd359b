given: |
  :analysis a lg:Analysis . :base a lg:Part . :part a lg:Part ; lg:shape :shape . :shape lg:size 50.0 .
  :group a lg:DetachedGroup ; lg:involvesPart :part ; lg:ofPart :part ; lg:nearestPart :base .
cases:
  - name: a solder film
    given: |
      :group lg:gap 0.05 ; lg:enclosure 0.4 .
    expect: ":group a lg:FilmGap"
  - name: a slider with air round it in its guide
    given: |
      :group lg:gap 0.45 ; lg:enclosure 0.98 .
    expect: ":group a lg:CaptiveGroup"
    reject: ":group a lg:FilmGap"
  - name: the same gap above a flat face is a fault
    given: |
      :group lg:gap 0.45 ; lg:enclosure 0.4 .
    reject: ":group a lg:ExplainedGap"
  - name: a shaft well under its bore lacks a bearing
    given: |
      :group lg:gap 0.7 ; lg:enclosure 0.98 .
      :part lg:seat [ lg:host :base ] .
    reject: ":group a lg:ExplainedGap"
  - name: a drilled bar just clear, in a model without its bolts
    given: |
      :group lg:gap 1.0 ; lg:enclosure 0.4 .
      :analysis lg:omitsFasteners true . :shape lg:feature [ a lg:Hole ] . :base lg:shape :shape .
    expect: ":group a lg:UnboltedGroup"
  - name: the bar far away is a fault
    given: |
      :group lg:gap 20.0 ; lg:enclosure 0.4 .
      :analysis lg:omitsFasteners true . :shape lg:feature [ a lg:Hole ] . :base lg:shape :shape .
    reject: ":group a lg:ExplainedGap"
  - name: four parts of five apart are a layout
    given: |
      :group lg:gap 20.0 ; lg:enclosure 0.4 .
      :far0 a lg:Part . [] a lg:DetachedGroup ; lg:involvesPart :far0 .
      :far1 a lg:Part . [] a lg:DetachedGroup ; lg:involvesPart :far1 .
      :far2 a lg:Part . [] a lg:DetachedGroup ; lg:involvesPart :far2 .
    expect: ":analysis lg:isLayout true"
  - name: two of three are not
    given: |
      :group lg:gap 20.0 ; lg:enclosure 0.4 .
      :far0 a lg:Part . [] a lg:DetachedGroup ; lg:involvesPart :far0 .
    reject: ":analysis lg:isLayout true"
  - name: four pairs apart have no main body, and are a layout
    given: |
      :mate a lg:Part . :other a lg:Part . :group lg:involvesPart :other ; lg:gap 20.0 ; lg:enclosure 0.4 .
      :far0 a lg:Part . :far1 a lg:Part . [] a lg:DetachedGroup ; lg:involvesPart :far0, :far1 .
      :far2 a lg:Part . :far3 a lg:Part . [] a lg:DetachedGroup ; lg:involvesPart :far2, :far3 .
    expect: ":analysis lg:isLayout true"
