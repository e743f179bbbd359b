given: |
  :lump a lg:StandardPart ; lg:category lg:Screw ; lg:shape :formless .
cases:
  - name: the shape shows the kind, if it has the form
    given: |
      :screw a lg:StandardPart ; lg:category lg:Screw ; lg:shape [ lg:recess [ lg:outline "lobed" ] ;
        lg:head [ lg:outline "domed" ; lg:flanged false ; lg:diameter 10.5 ] ; lg:shank [ lg:diameter 6 ; lg:squareNeck false ; lg:endDiameter 5 ] ] .
      :nut a lg:StandardPart ; lg:category lg:Nut ; lg:shape [ lg:axialBore [ lg:through false ] ;
        lg:envelope [ lg:length 12 ; lg:diameter 11.5 ; lg:slitLength 0 ] ; lg:flats [ lg:sides 6 ; lg:width 10 ; lg:length 5 ] ] .
      :open lg:envelope [ lg:sideHoles 2 ] ; lg:ring [ lg:gapAngle 20 ; lg:rise 0 ; lg:length 1 ; lg:faceWidth 1 ; lg:outerTeeth 0 ; lg:innerTeeth 2 ] .
      :washer a lg:StandardPart ; lg:category lg:Washer ; lg:shape :open .
      :clip a lg:StandardPart ; lg:category lg:Circlip ; lg:shape :open .
      :stud a lg:StandardPart ; lg:category lg:Stud ; lg:shape [ lg:envelope [ lg:outerThreadLength 40 ; lg:length 70 ; lg:diameter 12 ] ] .
      :pin a lg:StandardPart ; lg:category lg:Pin ; lg:shape [ lg:basicForm lg:PlainRod ; lg:shank [ lg:taper 0.02 ] ] .
      :key a lg:StandardPart ; lg:category lg:Key ; lg:shape [ lg:bar [ lg:outline "half-moon" ] ] .
      :rivet a lg:StandardPart ; lg:category lg:Rivet ; lg:shape [ lg:head [ lg:outline "countersunk" ] ] .
    expect:
      - ':screw lg:subcategory lg:ButtonHeadScrew ; lg:headType "domed" ; lg:driveType "lobed socket"'
      - ":nut lg:subcategory lg:CapNut . :washer lg:subcategory lg:SpringWasher . :clip lg:subcategory lg:InternalCirclip"
      - ":stud lg:subcategory lg:DoubleEndStud . :pin lg:subcategory lg:TaperPin"
      - ":key lg:subcategory lg:WoodruffKey . :rivet lg:subcategory lg:CountersunkRivet"
    reject: [":lump lg:subcategory ?kind", ":lump lg:headType ?head"]
  - name: a ball is measured as its bearing
    given: |
      :ball a lg:StandardPart ; lg:category lg:Bearing ; lg:shape :sphere ; lg:parent :bush .
      :bush lg:proposal [ lg:proposes lg:Bearing ] ; lg:nest [ lg:diameter 15 ; lg:length 24 ] .
    expect: [":ball lg:measuredAs :bush ; lg:subcategory lg:LinearBearing", ":lump lg:measuredAs :formless"]
    reject: ":ball lg:measuredAs :sphere"
  - name: the ring in a lock nut is of its kind, and a low, oblong head is a T-bolt's
    given: |
      :nut a lg:StandardPart ; lg:category lg:Nut ; lg:shape [ lg:axialBore [ lg:through true ] ;
        lg:envelope [ lg:length 5 ; lg:diameter 11.5 ; lg:slitLength 0 ] ; lg:flats [ lg:sides 6 ; lg:width 10 ; lg:length 5 ] ] .
      :ring a lg:StandardPart ; lg:category lg:Nut ; lg:pieceOf :nut .
      :bolt a lg:StandardPart ; lg:category lg:Screw ; lg:shape [ lg:head [ lg:outline "winged" ; lg:flanged false ; lg:diameter 20 ; lg:length 5 ] ;
        lg:shank [ lg:diameter 8 ; lg:squareNeck false ; lg:endDiameter 8 ] ] .
    expect: [":nut lg:subcategory lg:LockNut . :ring lg:subcategory lg:LockNut", ':bolt lg:subcategory lg:THeadBolt ; lg:driveType "not drawn"']
    reject: ":lump lg:subcategory ?kind"
