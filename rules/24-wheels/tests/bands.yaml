stages: 24-28
given: |
  :band a lg:Band ; rdfs:label "400 long" ; lg:bandPart :belt ; lg:length 400.0 ; lg:width 10.0 ; lg:bandThickness 1.5 ;
      lg:bandWrap :small, :large .
  :small a lg:BandWrap ; lg:wrappedPart :driver ; lg:wrap 160.0 ; lg:gap 0.0 ; lg:diameter 20.0 ;
      lg:frame [ lg:x 0.0 ; lg:y 0.0 ; lg:z 0.0 ] .
  :large a lg:BandWrap ; lg:wrappedPart :driven ; lg:wrap 200.0 ; lg:diameter 60.0 ;
      lg:frame [ lg:x 130.0 ; lg:y 0.0 ; lg:z 0.0 ] .
cases:
  - name: an endless band on two smooth wheels is a flat belt
    given: ":band lg:closedLoop true ; lg:sectionFill 1.0 . :large lg:gap 0.0 ."
    expect: ':belt lg:elementKind lg:FlatBeltKind ; lg:elementSize "400 long" ; lg:pulley :driver, :driven'
  - name: a plain band that is sunk into a toothed pulley is a timing belt
    given: ":band lg:closedLoop true ; lg:sectionFill 1.0 . :large lg:gap -1.0 ; lg:teeth 90 ."
    expect: ":belt lg:elementKind lg:TimingBeltKind"
  - name: a guard stands clear of a wheel
    given: ":band lg:closedLoop true ; lg:sectionFill 1.0 . :large lg:gap 5.0 ."
    reject: [":large a lg:PulleyWrap", ":band lg:bandClass ?any", ":belt lg:elementKind ?any", ":belt lg:pulley ?any"]
  - name: a cover has a back wall
    given: ":band lg:closedLoop true ; lg:sectionFill 1.8 . :large lg:gap 0.0 ."
    reject: ":belt lg:elementKind ?any"
  - name: a toothed loop needs no second pulley
    given: ":band lg:closedLoop true ; lg:sectionFill 1.0 ; lg:bandPitch 2.0 ."
    expect: ":belt lg:elementKind lg:TimingBeltKind"
  - name: a slender band is what it is called
    given: |
      :strip a lg:Band ; rdfs:label "strip" ; lg:bandPart :span ; lg:length 300.0 ; lg:width 6.0 ; lg:bandThickness 1.5 .
      :span lg:definition [ lg:nameInWords " belt 300 mm " ; lg:namedAs lg:Belt ; lg:nameClue _:clue ] .
      :sheet a lg:Band ; rdfs:label "sheet" ; lg:bandPart :arm ; lg:length 300.0 ; lg:width 6.0 ; lg:bandThickness 1.5 .
      :arm lg:definition [ lg:nameInWords " belt tensioner " ; lg:namedAs lg:Belt ; lg:nameClue _:clue ] .
      _:clue lg:pointsTo lg:Belt ; lg:nameWord "belt" .
    expect: ":span lg:elementKind lg:FlatBeltKind"
    reject: ":arm lg:elementKind ?any"
  - name: links on a sprocket are a chain
    given: ":band lg:closedLoop true ; lg:linkCount 30 ; lg:bandPart :roller . :small lg:teeth 12 ."
    expect: [":belt lg:elementKind lg:ChainKind", ":roller lg:elementKind lg:ChainKind"]
  - name: the user's word overrides
    given: ":band lg:closedLoop true ; lg:sectionFill 1.0 . :large lg:gap 0.0 . :belt lg:declaredElement lg:NoElement ."
    reject: [":belt lg:elementKind ?any", ":belt lg:pulley ?any"]
  - name: what holds a belt's end is its clamp, and what brushes a span is not
    given: |
      :band lg:bandGrip :end, :brush .
      :end a lg:BandGrip ; lg:ofPart :carriage ; lg:pinchesBand false ; lg:fromBandEnd 5.0 .
      :brush a lg:BandGrip ; lg:ofPart :frame ; lg:pinchesBand false ; lg:fromBandEnd 120.0 .
    expect: ":end a lg:BeltClamp"
    reject: ":brush a lg:BeltClamp"
  - name: a slender solid that is called a belt is one
    given: ":belt lg:bodyNamedAs lg:Belt ."
    expect: ":belt lg:elementKind lg:FlatBeltKind"
  - name: a stout, ribbed frame is no belt, whatever it is called, and loose links are no chain
    given: |
      :band lg:closedLoop true ; lg:sectionFill 1.0 ; lg:linkCount 30 .
      :frame a lg:Band ; lg:bandPart :cage ; lg:length 100.0 ; lg:width 10.0 ; lg:bandThickness 5.0 ; lg:bandPitch 10.0 ;
          lg:sectionFill 1.0 ; lg:closedLoop true .
      :cage lg:bodyNamedAs lg:Belt ;
          lg:definition [ lg:nameInWords " belt " ; lg:namedAs lg:Belt ; lg:nameClue [ lg:pointsTo lg:Belt ; lg:nameWord "belt" ] ] .
    reject: [":frame lg:bandClass ?any", ":band lg:bandClass ?any"]
