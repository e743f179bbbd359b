given: |
  :liaison a lg:Liaison ; lg:firstPart :one ; lg:secondPart :other ; lg:contact :fit ; lg:constraint :coaxial .
  :fit lg:contactKind lg:CylindricalContact .
  :coaxial lg:source :fit ; lg:constraintKind lg:Coaxial .
cases:
  - name: a fit of rigid parts constrains
    reject: [":coaxial lg:supersededBy ?reason", "?constraint lg:constraintKind lg:LineOnPlane"]
  - name: a belt on its pulley does not, but a declared clamp on it does
    given: |
      :one a lg:FlexiblePart .
      :liaison lg:joining :clamp ; lg:constraint :clamped . :clamp a lg:DeclaredJoining . :clamped lg:source :clamp .
    expect: ":coaxial lg:supersededBy :one"
    reject: ":clamped lg:supersededBy ?reason"
  - name: a lead screw's plain fit gives way to its thread
    given: ":liaison lg:screwDrive :drive ; lg:constraint :thread . :thread lg:source :drive ."
    expect: ":coaxial lg:supersededBy :drive"
    reject: ":thread lg:supersededBy ?reason"
  - name: a pin at the end of its slot is held across it only
    given: ":fit a lg:PinInSlot ; lg:slotFrame :across ."
    expect: [":coaxial lg:supersededBy :fit", ":liaison lg:constraint [ lg:constraintKind lg:LineOnPlane ; lg:frame :across ]"]
  - name: the designer can set a contact aside
    given: ":liaison lg:contactRole lg:IgnoredRole ."
    expect: ":coaxial lg:supersededBy lg:IgnoredRole"
  - name: what sets another liaison's contacts aside leaves this one's
    given: |
      :next a lg:Liaison ; lg:involvesPart :belt ; lg:screwDrive :drive ; lg:contactRole lg:IgnoredRole ;
          lg:contact :pin ; lg:constraint :round .
      :belt a lg:FlexiblePart .
      :pin a lg:PinInSlot ; lg:contactKind lg:CylindricalContact ; lg:slotFrame :across .
      :round lg:source :pin ; lg:constraintKind lg:Coaxial .
    reject: ":coaxial lg:supersededBy ?reason"
