stages: 30-31
given: |
  :screw a lg:StandardPart ; lg:category lg:Screw ; lg:seat :first, :last ;
      lg:stem [ lg:diameter 6.0 ; lg:length 36.0 ; lg:headed true ] .
  :first lg:host :lid ; lg:seatStart 6.0 ; lg:seatEnd 14.0 ; lg:diameter 9.0 .
  :last lg:host :base .
cases:
  - name: a tip that sinks half a millimetre into a wall dents it
    given: ":last lg:seatStart 35.5 ; lg:seatEnd 36.0 ; lg:diameter 0.0 ."
    expect: ":last a lg:UngrippedSeat"
  - name: a wide hole is gripped under the head, but not at the tip
    given: ":last lg:seatStart 30.0 ; lg:seatEnd 36.0 ; lg:diameter 9.0 ."
    expect: ":last a lg:UngrippedSeat"
    reject: ":first a lg:UngrippedSeat"
  - name: a clearance hole beyond the nut is not gripped
    given: |
      :screw lg:seat [ lg:host [ lg:category lg:Nut ] ; lg:seatStart 14.0 ; lg:seatEnd 19.0 ; lg:diameter 5.0 ] .
      :last lg:seatStart 25.0 ; lg:seatEnd 36.0 ; lg:diameter 7.0 .
    expect: ":last a lg:UngrippedSeat"
  - name: a tapped hole beyond a lock nut is gripped
    given: |
      :screw lg:seat [ lg:host [ lg:category lg:Nut ] ; lg:seatStart 14.0 ; lg:seatEnd 19.0 ; lg:diameter 5.0 ] .
      :last lg:seatStart 25.0 ; lg:seatEnd 36.0 ; lg:diameter 5.0 .
    reject: "?seat a lg:UngrippedSeat"
