given: |
  :case lg:link :frame . :horn lg:link :arm . :spindle lg:link :arm . :nut lg:link :table .
  :bearing a lg:MechanismJoint ; lg:firstLink :frame ; lg:secondLink :arm ; lg:workingJoint lg:RevoluteJoint .
  :guide a lg:MechanismJoint ; lg:firstLink :frame ; lg:secondLink :table ; lg:workingJoint lg:TranslationalJoint .
  :crank a lg:MechanismJoint ; lg:firstLink :arm ; lg:secondLink :handle ; lg:workingJoint lg:RevoluteJoint .
cases:
  - name: the joint of a motor's output is the input
    given: ":output a lg:MotorOutput ; lg:motorHousing :case ; lg:outputPart :horn ."
    expect: ":bearing lg:inputPriority 2"
    reject: [":guide lg:inputPriority ?any", ":crank lg:inputPriority ?any"]
  - name: so is the bearing of a lead screw, and not its handle's
    given: ":drive a lg:ScrewDrive ; lg:drivingScrew :spindle ; lg:drivenNut :nut ."
    expect: ":bearing lg:inputPriority 1"
    reject: [":guide lg:inputPriority ?any", ":crank lg:inputPriority ?any"]
