stages: 99
given: |
  :pair lg:joining :it ; lg:firstPart :a ; lg:secondPart :b ; lg:contact :lap ; lg:matingBond [ lg:matingFeature :top ] .
  :it a lg:DeclaredJoining ; lg:involvesPart :a, :b ; lg:nearestContact :lap .
  :a a lg:CustomPart ; lg:material [ lg:materialFamily lg:Steel ] .
  :top lg:ofPart :a .
  :rim lg:ofPart :a ; lg:face :top .
  :back lg:ofPart :a .
cases:
  - name: a sound weld
    given: |
      :it lg:method lg:Welding ; lg:standOff 0.0 ; lg:joiningEntity :top, :rim .
      :b lg:material [ lg:materialFamily lg:StainlessSteel ] .
    no-findings: [joining-off-mating, unweldable-materials, pin-too-large, rivet-too-short, incomplete-liaison]
  - name: steel welded to aluminium
    given: ":it lg:method lg:Welding . :b lg:material [ lg:materialFamily lg:Aluminium ] ."
    findings: [unweldable-materials]
  - name: a material of no known family is not judged
    given: ":it lg:method lg:Welding . :b lg:material :unknown ."
    no-findings: [unweldable-materials]
  - name: a place beside the lap
    given: ":it lg:standOff 12.0 ."
    findings: [joining-off-mating]
  - name: a face that touches nothing
    given: ":it lg:joiningEntity :back ."
    findings: [joining-off-mating]
  - name: the far edge of the face in contact
    given: ":it lg:joiningEntity :rim ; lg:edgeGap [ lg:joiningEntity :rim ; lg:standOff 80.0 ] ."
    findings: [joining-off-mating]
  - name: a declared pin that is too thick
    given: ":it lg:shortcoming lg:TooThick ; lg:diameter 8.0 ; lg:holeDiameter 6.0 ."
    findings: [pin-too-large]
  - name: a modelled pin that is too thick
    given: ":pin lg:category lg:Pin ; lg:stem [ lg:diameter 8.0 ] ; lg:seat [ lg:host :a ; lg:diameter 6.0 ] ."
    findings: [pin-too-large]
  - name: a spring pin in its free state
    given: ":pin lg:category lg:Pin ; lg:stem [ lg:diameter 6.4 ] ; lg:seat [ lg:host :a ; lg:diameter 6.0 ] ."
    no-findings: [pin-too-large]
  - name: a declared rivet that is too short
    given: ":it lg:shortcoming lg:TooShort ; lg:length 15.0 ; lg:stackThickness 20.0 ."
    findings: [rivet-too-short]
  - name: a modelled rivet that ends in the second plate
    given: |
      :rivet lg:category lg:Rivet ; lg:stem [ lg:diameter 6.0 ; lg:headed true ] ;
          lg:seat [ lg:host :b ; lg:seatStart 13.0 ; lg:length 5.0 ; lg:depth 10.0 ] .
    findings: [rivet-too-short]
  - name: a rivet with no diameter
    given: ":it lg:method lg:Riveting ; lg:provides lg:AxisData ."
    findings: [incomplete-liaison]
