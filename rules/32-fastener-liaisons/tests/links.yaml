given: |
  :set a lg:FasteningSet ; lg:leader :it ; lg:member :it .
cases:
  - name: a screw relates neighbours and the two ends of its stack
    given: |
      :it lg:category lg:Screw ; lg:stem [ lg:frame :axis ] .
      :set lg:grip [ lg:host :a ; lg:gripHeight 1.0 ], [ lg:host :b ; lg:gripHeight 2.0 ],
          [ lg:host :c ; lg:gripHeight 3.0 ], [ lg:host :d ; lg:gripHeight 4.0 ] .
    expect: [":a lg:liaisesWith :b, :d . :c lg:liaisesWith :b, :d", ":set lg:method lg:Bolting ; lg:frame :axis"]
    reject: ":a lg:liaisesWith :c"
  - name: a set screw relates hub and shaft, and a screw through both ears of a collar relates nothing
    given: |
      :it lg:category lg:Screw . :set lg:pressesOn :shaft ; lg:grip [ lg:host :hub ; lg:gripHeight 1.0 ] .
      :pinch a lg:FasteningSet ; lg:leader [ lg:category lg:Screw ] ;
          lg:grip [ lg:host :collar ; lg:gripHeight 1.0 ], [ lg:host :collar ; lg:gripHeight 2.0 ] .
    expect: [":hub lg:liaisesWith :shaft", ":set lg:method lg:SetScrewing"]
    reject: [":set lg:method lg:Bolting", ":collar lg:liaisesWith ?any"]
  - name: a bearing relates inside to outside, along its fits
    given: |
      :it lg:category lg:Bearing .
      :set lg:holds :shaft, :sleeve, :housing ; lg:carries :shaft, :sleeve .
      :fit lg:involvesPart :it, :shaft ; lg:contactKind lg:CylindricalContact ; lg:frame :bore .
      :unhoused a lg:FasteningSet ; lg:leader [ lg:category lg:Bearing ] ; lg:holds :axle, :bush ; lg:carries :axle, :bush .
    expect: [":housing lg:liaisesWith :shaft, :sleeve", ":set lg:frame :bore"]
    reject: [":shaft lg:liaisesWith :sleeve", ":axle lg:liaisesWith :bush"]
  - name: a seal relates two parts that nothing else does
    given: ":it lg:category lg:ORing . :set lg:holds :piston, :barrel ."
    expect: ":piston lg:liaisesWith :barrel"
  - name: an added category needs no method
    given: ":it lg:category :Spring ."
    reject: [":set lg:method ?method", ":set lg:frame ?frame"]
  - name: a set with no stem has no frame, though another has
    given: ":other a lg:FasteningSet ; lg:leader [ lg:stem [ lg:frame :axis ] ] ."
    expect: ":other lg:frame :axis"
    reject: ":set lg:frame :axis"
