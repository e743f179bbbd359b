given: |
  :part a lg:Part ; lg:shape :form ; lg:definition :product .
cases:
  - name: a sub-millimetre ring is no standard part
    given: ":form lg:basicForm lg:SplitRing ; lg:size 0.9 ; lg:envelope [ lg:length 0.1 ] ."
    expect: ":part lg:proposal [ lg:proposes lg:NoCategory ; lg:weight 88 ]"
  - name: the smallest E-clips are left alone
    given: ":form lg:basicForm lg:SplitRing ; lg:size 3.0 ; lg:envelope [ lg:length 0.3 ] ."
    reject: ":part lg:proposal ?any"
  - name: a casing on a stepped shaft is no screw
    given: |
      :form lg:basicForm lg:HeadedRod ; lg:shank [ lg:diameter 6.0 ; lg:evenness 0.7 ] ;
          lg:head [ lg:diameter 13.5 ; lg:length 8.0 ; lg:outline "square" ] .
    expect: ":part lg:proposal [ lg:proposes lg:NoCategory ; lg:weight 82 ]"
  - name: a potentiometer is told by its name
    given: ':form lg:basicForm lg:HeadedRod . :product lg:name "Potentiometer 10k" . :analysis lg:usesNames true . :product a lg:Definition .'
    expect: ":part lg:proposal [ lg:proposes lg:NoCategory ; lg:weight 82 ]"
  - name: its screw is still a screw
    given: ':form lg:basicForm lg:HeadedRod . :product lg:name "Potentiometer screw" . :analysis lg:usesNames true . :product a lg:Definition .'
    expect: ":part lg:proposal/lg:proposes lg:Screw"
    reject: ":part lg:proposal/lg:proposes lg:NoCategory"
  - name: a name makes no nut of a pulley’s bulk
    given: |
      :form lg:basicForm lg:PiercedBlock ; lg:axialBore [ lg:diameter 10.0 ] . :product lg:namedAs lg:Nut ; lg:name "Drive Square Nut" .
      :part lg:volume 48000.0 .
      :nut a lg:Part ; lg:shape :form ; lg:definition :product ; lg:volume 1700.0 .
    expect: ":nut lg:proposal/lg:proposes lg:Nut"
    reject: ":part lg:proposal/lg:proposes lg:Nut"
  - name: a declared spring has no category, and a declared motor keeps its screws
    given: |
      :part lg:declaredElement lg:CoilSpringKind .
      :screw a lg:Part ; lg:declaredElement lg:MotorKind ; lg:within [ lg:declaredElement lg:MotorKind ] .
    expect: ":part lg:proposal [ lg:proposes lg:NoCategory ; lg:weight 95 ]"
    reject: ":screw lg:proposal ?any"
  - name: a thumb screw has as large a head, on an even shank
    given: |
      :form lg:basicForm lg:HeadedRod ; lg:shank [ lg:diameter 6.0 ; lg:evenness 1.0 ] ;
          lg:head [ lg:diameter 24.0 ; lg:length 8.0 ; lg:outline "cylindrical" ] .
    reject: ":part lg:proposal/lg:proposes lg:NoCategory"
