given: |
  :crank a lg:MultiSolidProduct .
  :disc lg:parent :crank .
  :pin lg:touches :disc, :rod .
  :pair a lg:Liaison ; lg:joint lg:PlanarJoint ; lg:involvesPart :disc, :pin ; lg:contact :butt .
  :butt lg:face :foot .
  :foot lg:ofPart :pin ; lg:area 20.0 .
cases:
  - name: a pin that stands on a disc of its own product
    given: ":pin lg:parent :crank . :butt lg:area 20.0 ."
    expect: ":pair lg:likelyOnePiece true"
  - name: a pin of another product
    given: ":pin lg:parent :engine . :butt lg:area 20.0 ."
    reject: ":pair lg:likelyOnePiece true"
  - name: a face that overhangs
    given: ":pin lg:parent :crank . :butt lg:area 15.0 ."
    reject: ":pair lg:likelyOnePiece true"
  - name: a slider whose rod is in the same product
    given: ":pin lg:parent :crank . :butt lg:area 20.0 . :rod lg:parent :crank ."
    reject: ":pair lg:likelyOnePiece true"
  - name: a joint that is meant to move
    given: ":pin lg:parent :crank . :butt lg:area 20.0 . :pair lg:designedJoint lg:PlanarJoint ."
    reject: ":pair lg:likelyOnePiece true"
