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
  CE. CE, WR, RD, FL and RESET are active low at the part.

properties:
  compatible:
    enum:
      - avago,hdsp-2107
      - avago,hdsp-2110
      - avago,hdsp-2111
      - avago,hdsp-2112
      - avago,hdsp-2113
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
    description: D0 to D7.
    minItems: 8
    maxItems: 8

  address-gpios:
    description: A0 to A4.
    minItems: 5
    maxItems: 5

  ce-gpios:
    description: One for each package, in reading order.
    minItems: 1
    maxItems: 32

  wr-gpios:
    description: Absent if each package's WR is tied to its CE.
    maxItems: 1

  rd-gpios:
    description: Absent if RD is tied high; nothing can then be read back.
    maxItems: 1

  fl-gpios:
    description: Absent if FL is tied high.
    maxItems: 1

  reset-gpios:
    maxItems: 1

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
