# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/auxdisplay/avago,hdlx2416.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: Broadcom HDLx-2416 and related four-character LED displays

maintainers:
  - Hcms maintainers <maintainers@users.noreply.hcms.example>

description:
  Packages of four characters on one bus of GPIOs. Each has a CE or a WR of its
  own, and they share all other lines. CE, WR, CU, CLR and BL are active low at
  the part, and CUE is tied low. Any line may be on an MCP23017, an MCP23S17 or
  a chain of shift registers. The parts show only the characters of their ROM.

properties:
  compatible:
    enum:
      - avago,hdla-2416
      - avago,hdla-3416
      - avago,hdlg-2416
      - avago,hdlg-3416
      - avago,hdlo-1414
      - avago,hdlo-2416
      - avago,hdlo-3416
      - avago,hdls-2416
      - avago,hdlu-1414
      - avago,hdlu-2416
      - avago,hdly-2416
      - avago,hdly-3416
      - avago,hpdl-1414
      - avago,hpdl-2416
      - siemens,dl-2416t
      - siemens,dl-3416

  data-gpios:
    description: D0 to D6.
    minItems: 7
    maxItems: 7

  address-gpios:
    description: A0 and A1.
    minItems: 2
    maxItems: 2

  wr-gpios:
    description:
      One for all packages if ce-gpios is given. Otherwise one for each
      package, in reading order.
    minItems: 1
    maxItems: 64

  ce-gpios:
    description:
      One for each package, in reading order. Absent if every chip enable is
      tied to its active level.
    minItems: 1
    maxItems: 64

  cu-gpios:
    description:
      Absent if CU is tied high. A dot-matrix part then cannot be dimmed.
    maxItems: 1

  reset-gpios:
    description: CLR. Absent if it is tied high.
    maxItems: 1

  blank-gpios:
    description: BL. Absent if it is tied high.
    maxItems: 1

  avago,unlatched-registers:
    type: boolean
    description:
      The shift registers that carry lines have no latch, like the 74HC164.
      They can then carry only the data, the address and CU, and cannot share
      their bus.

  vdd-supply: true

  default-brightness:
    maximum: 8

  rotation:
    const: 0

  avago,mirrored: false

required:
  - compatible
  - data-gpios
  - address-gpios
  - wr-gpios

allOf:
  - $ref: avago,hcms-common.yaml#

  - if:
      required:
        - ce-gpios
    then:
      properties:
        wr-gpios:
          maxItems: 1

  - if:
      properties:
        compatible:
          contains:
            pattern: '-1414$'
    then:
      properties:
        ce-gpios: false
        cu-gpios: false
        reset-gpios: false
        blank-gpios: false

unevaluatedProperties: false

examples:
  - |
    #include <dt-bindings/gpio/gpio.h>

    display {
        compatible = "avago,hdlg-2416";
        data-gpios = <&gpio 20 0>, <&gpio 21 0>, <&gpio 22 0>, <&gpio 23 0>,
                     <&gpio 24 0>, <&gpio 25 0>, <&gpio 26 0>;
        address-gpios = <&gpio 13 0>, <&gpio 16 0>;
        wr-gpios = <&gpio 6 GPIO_ACTIVE_LOW>;
        ce-gpios = <&gpio 5 GPIO_ACTIVE_LOW>, <&gpio 7 GPIO_ACTIVE_LOW>;
        cu-gpios = <&gpio 4 GPIO_ACTIVE_LOW>;
        display-width-chars = <8>;
    };
  - |
    #include <dt-bindings/gpio/gpio.h>

    display {
        compatible = "avago,hpdl-1414";
        data-gpios = <&shift 8 0>, <&shift 9 0>, <&shift 10 0>, <&shift 11 0>,
                     <&shift 12 0>, <&shift 13 0>, <&shift 14 0>;
        address-gpios = <&shift 0 0>, <&shift 1 0>;
        wr-gpios = <&shift 2 GPIO_ACTIVE_LOW>, <&shift 3 GPIO_ACTIVE_LOW>;
        display-height-chars = <2>;
    };
