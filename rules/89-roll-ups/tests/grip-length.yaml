given: |
  :set a lg:FasteningSet ; lg:leader :rod ; lg:holds :lid, :base ;
      lg:grip [ lg:host :lid ; lg:gripHeight 10e0 ], [ lg:host :base ; lg:gripHeight 18e0 ] .
  :rod lg:stem [ lg:headed true ; lg:length 35e0 ] ; lg:shape :form ;
      lg:seat [ lg:host :lid ; lg:seatStart 7e0 ; lg:seatEnd 13e0 ], [ lg:host :base ; lg:seatStart 13e0 ; lg:seatEnd 23e0 ] .
  :form lg:shank [ lg:length 30e0 ] .
cases:
  - name: a bolt grips a 2 mm washer and two plates, up to the first of two nuts
    given: |
      :rod lg:category lg:Screw ; lg:threadedInto :nut, :jam ;
          lg:seat [ lg:host :nut ; lg:seatStart 23e0 ], [ lg:host :jam ; lg:seatStart 28e0 ] .
    expect: ":set lg:gripLength 18e0"
    reject: ":set lg:gripLength 23e0"
  - name: a countersunk screw grips from the top of its head to the tapped part
    given: ':rod lg:category lg:Screw ; lg:threadedInto :base . :form lg:head [ lg:outline "countersunk" ] .'
    expect: ":set lg:gripLength 13e0"
  - name: a stud grips between its inner nuts
    given: |
      :rod lg:category lg:Stud ; lg:threadedInto :top, :nut, :jam ; lg:seat [ lg:host :top ; lg:seatStart 2e0 ; lg:seatEnd 7e0 ],
          [ lg:host :nut ; lg:seatStart 23e0 ; lg:seatEnd 28e0 ], [ lg:host :jam ; lg:seatStart 28e0 ; lg:seatEnd 33e0 ] .
    expect: ":set lg:gripLength 16e0"
  - name: a rivet grips its sheets
    given: ":rod lg:category lg:Rivet ."
    expect: ":set lg:gripLength 16e0"
  - name: a screw that is threaded into the first part that it meets clamps nothing
    given: ":rod lg:category lg:Screw ; lg:threadedInto :lid ."
    reject: ":set lg:gripLength ?any"
