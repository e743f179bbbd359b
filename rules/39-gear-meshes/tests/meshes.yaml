given: |
  :pair a lg:GearPair ; lg:firstPart :pinion ; lg:secondPart :wheel ; lg:gear :small, :large .
  :small lg:ofPart :pinion ; lg:module 2.0 .
  :large lg:ofPart :wheel .
cases:
  - name: teeth two modules deep are in mesh, and relate no gear that only grazes them
    given: |
      :pair lg:workingDepth 4.0 ; lg:faceOverlap 10.0 . :large lg:module 2.05 .
      :beside a lg:GearPair ; lg:firstPart :pinion ; lg:secondPart :idler ; lg:workingDepth 0.2 ; lg:faceOverlap 10.0 ;
          lg:gear :small, [ lg:ofPart :idler ; lg:module 2.0 ] .
    expect: [":pair a lg:GearMesh", ":pinion lg:liaisesWith :wheel"]
    reject: ":pinion lg:liaisesWith :idler"
  - name: tips that graze are not
    given: ":pair lg:workingDepth 0.2 ; lg:faceOverlap 10.0 . :large lg:module 2.0 ."
    reject: [":pair a lg:GearMesh", ":pinion lg:liaisesWith :wheel"]
  - name: a gear that is shifted out of line is not
    given: ":pair lg:workingDepth 4.0 ; lg:faceOverlap -1.0 . :large lg:module 2.0 ."
    reject: ":pair a lg:GearMesh"
  - name: teeth of different sizes are not
    given: ":pair lg:workingDepth 4.0 ; lg:faceOverlap 10.0 . :large lg:module 3.0 ."
    reject: ":pair a lg:GearMesh"
