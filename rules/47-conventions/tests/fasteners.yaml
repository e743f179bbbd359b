given: |
  :analysis a lg:Analysis .
cases:
  - name: a model with no screws leaves them out
    given: |
      :liaison lg:mounting :empty0 . :empty0 a lg:EmptyMounting ; lg:diameter 3.4 .
      :liaison lg:mounting :empty1 . :empty1 a lg:EmptyMounting ; lg:diameter 3.4 .
    expect: [":analysis lg:omitsFasteners true", ":empty0 a lg:OrdinaryEmptyMounting"]
  - name: so does one whose screws are all inside a bought servo
    given: |
      :liaison lg:mounting :empty0 . :empty0 a lg:EmptyMounting ; lg:diameter 3.4 .
      :liaison lg:mounting :empty1 . :empty1 a lg:EmptyMounting ; lg:diameter 3.4 .
      :inner lg:mounting [ lg:diameter 3.4 ; lg:filledBy :set0 ] . :set0 lg:leader :rod0 ; lg:holds :lid . :rod0 lg:category lg:Screw .
      :inner lg:mounting [ lg:diameter 3.4 ; lg:filledBy :set1 ] . :set1 lg:leader :rod1 ; lg:holds :lid . :rod1 lg:category lg:Screw .
      :rod0 lg:boughtUnit :servo . :rod1 lg:boughtUnit :servo . :lid lg:boughtUnit :servo .
    expect: [":analysis lg:omitsFasteners true", ":empty0 a lg:OrdinaryEmptyMounting"]
  - name: so does one with a token screw
    given: |
      :liaison lg:mounting :empty0 . :empty0 a lg:EmptyMounting ; lg:diameter 3.4 .
      :liaison lg:mounting :empty1 . :empty1 a lg:EmptyMounting ; lg:diameter 3.4 .
      :liaison lg:mounting :empty2 . :empty2 a lg:EmptyMounting ; lg:diameter 3.4 .
      :liaison lg:mounting :empty3 . :empty3 a lg:EmptyMounting ; lg:diameter 3.4 .
      :liaison lg:mounting :empty4 . :empty4 a lg:EmptyMounting ; lg:diameter 3.4 .
      :liaison lg:mounting :empty5 . :empty5 a lg:EmptyMounting ; lg:diameter 3.4 .
      :other lg:mounting [ lg:diameter 3.4 ; lg:filledBy :set0 ] . :set0 lg:leader :rod0 ; lg:holds :lid . :rod0 lg:category lg:Screw .
    expect: [":analysis lg:omitsFasteners true", ":empty0 a lg:OrdinaryEmptyMounting"]
  - name: one screw missing among four is a fault
    given: |
      :liaison lg:mounting :empty0 . :empty0 a lg:EmptyMounting ; lg:diameter 3.4 .
      :liaison lg:mounting [ lg:diameter 3.4 ; lg:filledBy :set0 ] . :set0 lg:leader :rod0 ; lg:holds :lid . :rod0 lg:category lg:Screw .
      :liaison lg:mounting [ lg:diameter 3.4 ; lg:filledBy :set1 ] . :set1 lg:leader :rod1 ; lg:holds :lid . :rod1 lg:category lg:Screw .
      :liaison lg:mounting [ lg:diameter 3.4 ; lg:filledBy :set2 ] . :set2 lg:leader :rod2 ; lg:holds :lid . :rod2 lg:category lg:Screw .
    reject: [":analysis lg:omitsFasteners true", ":empty0 a lg:OrdinaryEmptyMounting"]
  - name: one dowel missing of two is a fault, though the model has no screws
    given: |
      :liaison lg:mounting :empty0 . :empty0 a lg:EmptyMounting ; lg:diameter 3.4 .
      :liaison lg:mounting [ lg:diameter 3.4 ; lg:filledBy :set0 ] . :set0 lg:leader :rod0 ; lg:holds :lid . :rod0 lg:category lg:Pin .
    expect: ":analysis lg:omitsFasteners true"
    reject: ":empty0 a lg:OrdinaryEmptyMounting"
  - name: most holes of a fastened pattern are spare
    given: |
      :liaison lg:mounting :empty0 . :empty0 a lg:EmptyMounting ; lg:diameter 3.4 .
      :liaison lg:mounting :empty1 . :empty1 a lg:EmptyMounting ; lg:diameter 3.4 .
      :liaison lg:mounting :empty2 . :empty2 a lg:EmptyMounting ; lg:diameter 3.4 .
      :liaison lg:mounting :empty3 . :empty3 a lg:EmptyMounting ; lg:diameter 3.4 .
      :liaison lg:mounting [ lg:diameter 3.4 ; lg:filledBy :set0 ] . :set0 lg:leader :rod0 ; lg:holds :lid . :rod0 lg:category lg:Screw .
      :liaison lg:mounting [ lg:diameter 3.4 ; lg:filledBy :set1 ] . :set1 lg:leader :rod1 ; lg:holds :lid . :rod1 lg:category lg:Screw .
    expect: ":empty0 a lg:OrdinaryEmptyMounting"
    reject: ":analysis lg:omitsFasteners true"
  - name: four screws of four through tap-size holes are a way to draw
    given: |
      :screwUndersizeSeat0 lg:threadedInto :base ; lg:seat [ a lg:UndersizeSeat ] . [] lg:leader :screwUndersizeSeat0 ; lg:holds :lid .
      :screwUndersizeSeat1 lg:threadedInto :base ; lg:seat [ a lg:UndersizeSeat ] . [] lg:leader :screwUndersizeSeat1 ; lg:holds :lid .
      :screwUndersizeSeat2 lg:threadedInto :base ; lg:seat [ a lg:UndersizeSeat ] . [] lg:leader :screwUndersizeSeat2 ; lg:holds :lid .
      :screwUndersizeSeat3 lg:threadedInto :base ; lg:seat [ a lg:UndersizeSeat ] . [] lg:leader :screwUndersizeSeat3 ; lg:holds :lid .
    expect: ":analysis lg:drawsHolesAtTapSize true"
  - name: one of four is a fault
    given: |
      :screwUndersizeSeat0 lg:threadedInto :base ; lg:seat [ a lg:UndersizeSeat ] . [] lg:leader :screwUndersizeSeat0 ; lg:holds :lid .
      :screwSeat0 lg:threadedInto :base ; lg:seat [ a lg:Seat ] . [] lg:leader :screwSeat0 ; lg:holds :lid .
      :screwSeat1 lg:threadedInto :base ; lg:seat [ a lg:Seat ] . [] lg:leader :screwSeat1 ; lg:holds :lid .
      :screwSeat2 lg:threadedInto :base ; lg:seat [ a lg:Seat ] . [] lg:leader :screwSeat2 ; lg:holds :lid .
    reject: ":analysis lg:drawsHolesAtTapSize true"
  - name: a linkage without screws lacks its fourth pin all the same
    given: |
      :liaison lg:mounting :empty0 . :empty0 a lg:EmptyMounting ; lg:diameter 8e0 .
      :other lg:mounting :empty1 . :empty1 a lg:EmptyMounting ; lg:diameter 3.4e0 .
      :pivot0 lg:mounting [ lg:diameter 8e0 ; lg:filledBy :set0 ] .
      :pivot1 lg:mounting [ lg:diameter 8e0 ; lg:filledBy :set1 ] .
      :pivot2 lg:mounting [ lg:diameter 8e0 ; lg:filledBy :set2 ] .
    expect: [":analysis lg:filledHoleDiameter 8e0", ":empty1 a lg:OrdinaryEmptyMounting"]
    reject: ":empty0 a lg:OrdinaryEmptyMounting"
  - name: one filled hole of two is no habit
    given: |
      :liaison lg:mounting :empty0 . :empty0 a lg:EmptyMounting ; lg:diameter 8e0 .
      :pivot0 lg:mounting [ lg:diameter 8e0 ; lg:filledBy :set0 ] .
    reject: ":analysis lg:filledHoleDiameter ?any"
