cases:
  - name: deep teeth are a gear's, shallow pointed ones a knurl, and shallow flat ones a spline
    given: |
      :gear a lg:ToothRing ; lg:toothDepth 2.25 ; lg:pointed false ; lg:width 10.0 ; lg:module 1.0 .
      :crude a lg:ToothRing ; lg:toothDepth 1.5 ; lg:pointed true ; lg:width 10.0 ; lg:module 1.0 .
      :knob a lg:ToothRing ; lg:toothDepth 1.5 ; lg:pointed true ; lg:width 10.0 ; lg:module 0.3 .
      :shaft a lg:ToothRing ; lg:toothDepth 1.0 ; lg:pointed false ; lg:width 20.0 ; lg:module 1.0 .
    expect: ":gear a lg:Toothing . :crude a lg:Toothing . :knob a lg:Knurl . :shaft a lg:Spline"
    reject: [":knob a lg:Toothing", ":shaft a lg:Toothing", ":crude a lg:Knurl", ":gear a lg:Spline"]
