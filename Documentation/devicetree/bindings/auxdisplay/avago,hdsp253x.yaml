# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/auxdisplay/avago,hdsp253x.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: Broadcom HDSP-253x and HDSP-213x parallel LED character displays

maintainers:
  - Hcms maintainers <maintainers@users.noreply.hcms.example>

description:
  Packages of eight characters on one bus of GPIOs. They share every line but
  CE. CE, WR, RD, FL and RESET are active low at the part. Any line may be on
  an MCP23017 or MCP23S17, and any but RD on a chain of shift registers.

properties:
  compatible:
    enum:
      - avago,hdsp-2107
      - avago,hdsp-2110
      - avago,hdsp-2111
      - avago,hdsp-2112
      - avago,hdsp-2113
      - avago,hdsp-2121
      - avago,hdsp-2122
      - avago,hdsp-2123
      - avago,hdsp-2131
      - avago,hdsp-2132
      - avago,hdsp-2133
      - avago,hdsp-2179
      - avago,hdsp-2500
      - avago,hdsp-2501
      - avago,hdsp-2502
      - avago,hdsp-2503
      - avago,hdsp-2504
      - avago,hdsp-2530
      - avago,hdsp-2531
      - avago,hdsp-2532
      - avago,hdsp-2533
      - avago,hdsp-2534

  data-gpios:
    description:
      D0 to D7, or to D6 if D7 is tied low. The part then shows only the
      characters of its ROM.
    minItems: 7
    maxItems: 8

  address-gpios:
    description:
      A0 to A4. With four, A4 is tied high and the part shows only the
      characters of its ROM. With three, A3 is too, and it is always at full
      brightness; it then needs reset-gpios or a power-on reset.
    minItems: 3
    maxItems: 5

  ce-gpios:
    description: One for each package, in reading order.
    minItems: 1
    maxItems: 32

  wr-gpios:
    description: Absent if each package's WR is tied to its CE.
    maxItems: 1

  rd-gpios:
    description:
      Absent if RD is tied high; nothing can then be read back. With it, no data
      line may be on a shift register, or on an MCP23017's GPA7 or GPB7.
    maxItems: 1

  fl-gpios:
    description: Absent if FL is tied high.
    maxItems: 1

  reset-gpios:
    maxItems: 1

  avago,no-rom:
    type: boolean
    description:
      The part has another character ROM, so every character is drawn in the
      driver's font through the UDC RAM. That needs A4 and D7. The HDSP-2121,
      2122 and 2123 imply it.

  avago,unlatched-registers:
    type: boolean
    description:
      The shift registers that carry lines have no latch, like the 74HC164, so
      their outputs move at every clock of their bus. They cannot carry CE, WR
      or RESET, or share that bus.

  vdd-supply: true

  display-width-chars:
    multipleOf: 8

  default-brightness:
    maximum: 7

required:
  - compatible
  - data-gpios
  - address-gpios
  - ce-gpios

dependencies:
  rd-gpios: [wr-gpios]

allOf:
  - $ref: avago,hcms-common.yaml#

  - if:
      properties:
        address-gpios:
          maxItems: 3
    then:
      properties:
        default-brightness:
          enum: [0, 7]

  - if:
      anyOf:
        - properties:
            address-gpios:
              maxItems: 4
        - properties:
            data-gpios:
              maxItems: 7
    then:
      properties:
        rotation:
          const: 0
        avago,mirrored: false
        avago,no-rom: false
        compatible:
          not:
            contains:
              pattern: '^avago,hdsp-212[123]$'

unevaluatedProperties: false

examples:
  - |
    #include <dt-bindings/gpio/gpio.h>

    display {
        compatible = "avago,hdsp-2532";
        data-gpios = <&gpio 16 0>, <&gpio 17 0>, <&gpio 18 0>, <&gpio 19 0>,
                     <&gpio 20 0>, <&gpio 21 0>, <&gpio 22 0>, <&gpio 23 0>;
        address-gpios = <&gpio 9 0>, <&gpio 10 0>, <&gpio 11 0>, <&gpio 12 0>,
                        <&gpio 13 0>;
        ce-gpios = <&gpio 7 GPIO_ACTIVE_LOW>, <&gpio 8 GPIO_ACTIVE_LOW>;
        wr-gpios = <&gpio 6 GPIO_ACTIVE_LOW>;
        fl-gpios = <&gpio 5 GPIO_ACTIVE_LOW>;
        reset-gpios = <&gpio 24 GPIO_ACTIVE_LOW>;
        display-height-chars = <2>;
    };
  - |
    #include <dt-bindings/gpio/gpio.h>

    spi {
        #address-cells = <1>;
        #size-cells = <0>;

        shift: gpio@0 {
            compatible = "fairchild,74hc595";
            reg = <0>;
            gpio-controller;
            #gpio-cells = <2>;
            registers-number = <2>;
            spi-max-frequency = <4000000>;
        };
    };

    display {
        compatible = "avago,hdsp-2111";
        data-gpios = <&shift 0 0>, <&shift 1 0>, <&shift 2 0>, <&shift 3 0>,
                     <&shift 4 0>, <&shift 5 0>, <&shift 6 0>;
        address-gpios = <&shift 8 0>, <&shift 9 0>, <&shift 10 0>, <&shift 11 0>;
        ce-gpios = <&gpio 5 GPIO_ACTIVE_LOW>;
        avago,unlatched-registers;
    };
