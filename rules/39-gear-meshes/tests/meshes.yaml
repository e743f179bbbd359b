given: |
  :pair a lg:GearPair ; lg:firstPart :pinion ; lg:secondPart :wheel ; lg:gear :small, :large .
  :small lg:ofPart :pinion ; lg:module 2.0 .
  :large lg:ofPart :wheel .
cases:
  - name: teeth two modules deep are in mesh, and relate no gear that only grazes them
    given: |
      :pair lg:workingDepth 4.0 ; lg:faceOverlap 10.0 ; lg:pitchRatio 1.03 ; lg:meshKind lg:SpurMesh .
      :small lg:toothHeight 4.5 . :large lg:toothHeight 4.5 .
      :beside a lg:GearPair ; lg:firstPart :pinion ; lg:secondPart :idler ; lg:workingDepth 0.2 ; lg:faceOverlap 10.0 ;
          lg:pitchRatio 1.0 ; lg:meshKind lg:SpurMesh ; lg:gear :small, [ lg:ofPart :idler ; lg:toothHeight 4.5 ] .
    expect: [":pair a lg:GearMesh", ":pinion lg:liaisesWith :wheel"]
    reject: [":pinion lg:liaisesWith :idler", ":beside a lg:InterlockingPair", ":beside a lg:GearMesh"]
  - name: a gear that is shifted out of line is not
    given: |
      :pair lg:workingDepth 4.0 ; lg:faceOverlap -1.0 ; lg:pitchRatio 1.0 ; lg:meshKind lg:SpurMesh .
      :small lg:toothHeight 4.5 . :large lg:toothHeight 4.5 .
    reject: ":pair a lg:GearMesh"
  - name: teeth of different sizes interlock, but do not mesh
    given: |
      :pair lg:workingDepth 4.0 ; lg:faceOverlap 10.0 ; lg:pitchRatio 1.5 ; lg:meshKind lg:SpurMesh .
      :small lg:toothHeight 4.5 . :large lg:toothHeight 6.75 .
    expect: ":pair a lg:InterlockingPair"
    reject: ":pair a lg:GearMesh"
  - name: discs on axles that overlap by two modules are blanks
    given: |
      :pair lg:workingDepth 4.0 ; lg:toothCountError 0.0 .
      :small lg:teeth 20 ; lg:plainRim true . :large lg:teeth 40 ; lg:plainRim true .
      [] lg:involvesPart :pinion, :frame ; lg:contactKind lg:CylindricalContact .
      [] lg:involvesPart :wheel, :frame ; lg:contactKind lg:CylindricalContact .
    expect: ":pair a lg:GearMesh"
  - name: discs whose teeth would not come out whole are not
    given: |
      :pair lg:workingDepth 4.0 ; lg:toothCountError 0.3 .
      :small lg:teeth 20 ; lg:plainRim true . :large lg:teeth 40 ; lg:plainRim true .
      [] lg:involvesPart :pinion, :frame ; lg:contactKind lg:CylindricalContact .
      [] lg:involvesPart :wheel, :frame ; lg:contactKind lg:CylindricalContact .
      :pinion lg:definition [ lg:namedAs lg:ToothedPart ] .
    reject: ":pair a lg:GearMesh"
  - name: discs that are both called gears mesh at their pitch circles
    given: |
      :small lg:plainRim true .
      :pinion lg:definition [ lg:namedAs lg:ToothedPart ] . :wheel lg:declaredElement lg:GearBlankKind .
    expect: ":pair a lg:GearMesh"
