cases:
  - name: fixed and its near miss
    given: |
      :motion a lg:Motion ; lg:dof 0 .
      :near a lg:Motion ; lg:dof 1 .
    expect: ":motion lg:jointKind lg:FixedJoint"
    reject: ":near lg:jointKind lg:FixedJoint"
  - name: revolute and its near miss
    given: |
      :motion a lg:Motion ; lg:turns 1 ; lg:slides 0 ; lg:centred true .
      :near a lg:Motion ; lg:turns 1 ; lg:slides 0 ; lg:centred false .
    expect: ":motion lg:jointKind lg:RevoluteJoint"
    reject: ":near lg:jointKind lg:RevoluteJoint"
  - name: screw and its near miss
    given: |
      :motion a lg:Motion ; lg:turns 1 ; lg:slides 0 ; lg:centred false .
      :near a lg:Motion ; lg:turns 2 ; lg:slides 0 ; lg:centred false .
    expect: ":motion lg:jointKind lg:ScrewJoint"
    reject: ":near lg:jointKind lg:ScrewJoint"
  - name: translational and its near miss
    given: |
      :motion a lg:Motion ; lg:turns 0 ; lg:slides 1 .
      :near a lg:Motion ; lg:turns 0 ; lg:slides 2 .
    expect: ":motion lg:jointKind lg:TranslationalJoint"
    reject: ":near lg:jointKind lg:TranslationalJoint"
  - name: cylindrical and its near miss
    given: |
      :motion a lg:Motion ; lg:turns 1 ; lg:slides 1 ; lg:axialSlides 1 .
      :near a lg:Motion ; lg:turns 1 ; lg:slides 1 ; lg:axialSlides 0 .
    expect: ":motion lg:jointKind lg:CylindricalJoint"
    reject: ":near lg:jointKind lg:CylindricalJoint"
  - name: planar and its near miss
    given: |
      :motion a lg:Motion ; lg:turns 1 ; lg:slides 2 ; lg:crossSlides 2 ; lg:centred true .
      :near a lg:Motion ; lg:turns 1 ; lg:slides 2 ; lg:crossSlides 1 ; lg:centred true .
    expect: ":motion lg:jointKind lg:PlanarJoint"
    reject: ":near lg:jointKind lg:PlanarJoint"
  - name: spherical and its near miss
    given: |
      :motion a lg:Motion ; lg:turns 3 ; lg:slides 0 ; lg:centred true .
      :near a lg:Motion ; lg:turns 3 ; lg:slides 0 ; lg:centred false .
    expect: ":motion lg:jointKind lg:SphericalJoint"
    reject: ":near lg:jointKind lg:SphericalJoint"
  - name: point-curve and its near miss
    given: |
      :motion a lg:Motion ; lg:turns 3 ; lg:slides 1 ; lg:centred true .
      :near a lg:Motion ; lg:turns 3 ; lg:slides 1 ; lg:centred false .
    expect: ":motion lg:jointKind lg:PointCurveJoint"
    reject: ":near lg:jointKind lg:PointCurveJoint"
  - name: point-surface and its near miss
    given: |
      :motion a lg:Motion ; lg:turns 3 ; lg:slides 2 ; lg:centred true .
      :near a lg:Motion ; lg:turns 3 ; lg:slides 3 ; lg:centred true .
    expect: ":motion lg:jointKind lg:PointSurfaceJoint"
    reject: ":near lg:jointKind lg:PointSurfaceJoint"
  - name: curve-curve and its near miss
    given: |
      :motion a lg:Motion ; lg:turns 1 ; lg:slides 1 ; lg:crossSlides 1 ; lg:centred true .
      :near a lg:Motion ; lg:turns 1 ; lg:slides 1 ; lg:crossSlides 0 ; lg:centred true .
    expect: ":motion lg:jointKind lg:CurveCurveJoint"
    reject: ":near lg:jointKind lg:CurveCurveJoint"
  - name: surface-surface and its near miss
    given: |
      :motion a lg:Motion ; lg:turns 2 ; lg:slides 2 ; lg:axialSlides 1 ; lg:crossSlides 1 ; lg:centred true .
      :near a lg:Motion ; lg:turns 2 ; lg:slides 2 ; lg:axialSlides 2 ; lg:crossSlides 0 ; lg:centred true .
    expect: ":motion lg:jointKind lg:SurfaceSurfaceJoint"
    reject: ":near lg:jointKind lg:SurfaceSurfaceJoint"
  - name: meshing teeth make a gear joint, unless the train is locked
    given: |
      :liaison a lg:Liaison ; lg:gearMesh :mesh ; lg:motion :own ; lg:effectiveMotion :left .
      :own a lg:Motion ; lg:dof 5 ; lg:turns 3 ; lg:slides 2 ; lg:centred true .
      :left a lg:Motion ; lg:dof 0 .
      :welded a lg:Liaison ; lg:gearMesh :stuck ; lg:motion :none . :none a lg:Motion ; lg:dof 0 .
    expect: ":liaison lg:joint lg:GearJoint ; lg:effectiveJoint lg:FixedJoint"
    reject:
      - ":liaison lg:joint lg:PointSurfaceJoint"
      - ":liaison lg:effectiveJoint lg:GearJoint"
      - ":none lg:jointKind lg:GearJoint"
  - name: a point of contact that is no tooth makes no gear joint
    given: |
      :liaison a lg:Liaison ; lg:constraint :touch ; lg:motion :own .
      :touch lg:source :contact .
      :own a lg:Motion ; lg:dof 5 ; lg:turns 3 ; lg:slides 2 ; lg:centred true .
    expect: ":liaison lg:joint lg:PointSurfaceJoint"
    reject: ":own lg:jointKind lg:GearJoint"
