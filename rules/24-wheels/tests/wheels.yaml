cases:
  - name: a pulley is no fastener, but an idler may be a bearing
    given: |
      :belt a lg:Band ; lg:bandClass lg:Belt ;
          lg:bandWrap [ a lg:PulleyWrap ; lg:wrappedPart :pulley ], [ a lg:PulleyWrap ; lg:wrappedPart :idler ] .
      :idler lg:proposal [ lg:proposes lg:Bearing ] .
      :guard a lg:Band ; lg:bandWrap [ a lg:PulleyWrap ; lg:wrappedPart :rivet ] .
    expect: ":pulley lg:proposal [ lg:proposes lg:NoCategory ]"
    reject: [":idler lg:proposal [ lg:proposes lg:NoCategory ]", ":rivet lg:proposal ?any"]
  - name: a gear in mesh is no fastener, but toothed washers that graze may be
    given: |
      [] a lg:GearPair ; lg:meshKind lg:SpurMesh ; lg:workingDepth 2.0 ; lg:faceOverlap 2.0 ; lg:pitchRatio 1.0 ;
          lg:gear [ lg:ofPart :gear ; lg:toothHeight 2.25 ] .
      [] a lg:GearPair ; lg:meshKind lg:SpurMesh ; lg:workingDepth 0.3 ; lg:faceOverlap 0.5 ; lg:pitchRatio 1.0 ;
          lg:gear [ lg:ofPart :washer ; lg:toothHeight 1.5 ] .
    expect: ":gear lg:proposal [ lg:proposes lg:NoCategory ]"
    reject: ":washer lg:proposal ?any"
