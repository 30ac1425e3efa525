# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/auxdisplay/avago,hcms29xx.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: Broadcom HCMS-29xx and HCMS-39xx serial LED character displays

maintainers:
  - Hcms maintainers <maintainers@users.noreply.hcms.example>

description:
  The node is a child of an SPI controller, whose chip select is CE, or a
  platform node with GPIOs of its own. The rows form one chain in reading order,
  and the host feeds the bottom right package. With several ce-gpios they form
  that many chains of equal length, which share every other line. Rows with
  separate data lines are separate displays.

properties:
  compatible:
    enum:
      - avago,hcms-2901
      - avago,hcms-2902
      - avago,hcms-2903
      - avago,hcms-2904
      - avago,hcms-2905
      - avago,hcms-2911
      - avago,hcms-2912
      - avago,hcms-2913
      - avago,hcms-2914
      - avago,hcms-2915
      - avago,hcms-2921
      - avago,hcms-2922
      - avago,hcms-2923
      - avago,hcms-2924
      - avago,hcms-2925
      - avago,hcms-2961
      - avago,hcms-2962
      - avago,hcms-2963
      - avago,hcms-2964
      - avago,hcms-2965
      - avago,hcms-2971
      - avago,hcms-2972
      - avago,hcms-2973
      - avago,hcms-2974
      - avago,hcms-2975
      - avago,hcms-3901
      - avago,hcms-3902
      - avago,hcms-3903
      - avago,hcms-3904
      - avago,hcms-3906
      - avago,hcms-3907
      - avago,hcms-3911
      - avago,hcms-3912
      - avago,hcms-3913
      - avago,hcms-3914
      - avago,hcms-3916
      - avago,hcms-3917
      - avago,hcms-3961
      - avago,hcms-3962
      - avago,hcms-3963
      - avago,hcms-3964
      - avago,hcms-3966
      - avago,hcms-3967
      - avago,hcms-3971
      - avago,hcms-3972
      - avago,hcms-3973
      - avago,hcms-3974
      - avago,hcms-3976
      - avago,hcms-3977

  reg:
    maxItems: 1

  spi-max-frequency:
    maximum: 5000000

  clock-gpios:
    maxItems: 1

  data-gpios:
    description: DIN.
    maxItems: 1

  ce-gpios:
    description:
      The chip enable of each chain in reading order, active low at the part. On
      SPI they replace the controller's chip select, which is then left open.
    minItems: 1
    maxItems: 8

  clock-frequency:
    description:
      The fastest clock on GPIOs. The default, and the ceiling, is the part's
      limit.
    minimum: 10000

  rs-gpios:
    description: Register select; active selects the control register.
    maxItems: 1

  reset-gpios:
    description: Active low at the part.
    maxItems: 1

  blank-gpios:
    description: BL; active makes the display dark.
    maxItems: 1

  vlogic-supply:
    description: From 4.5 V on, the clock may be 5 MHz instead of 4 MHz.

  vled-supply:
    description:
      From 4.0 V (HCMS-39xx, 3.1 V) to 5.5 V. Taken to be 5.5 V in power sums
      unless it reports its voltage.

  led-max-microamp:
    description: A ceiling for the peak pixel current.
    minimum: 4000

  avago,oscillator-prescale:
    description: Divide the external oscillator by 8.
    type: boolean

required:
  - compatible
  - rs-gpios

allOf:
  - $ref: avago,hcms-common.yaml#
  - $ref: /schemas/spi/spi-peripheral-props.yaml#
  - if:
      required:
        - reg
    then:
      properties:
        clock-gpios: false
        data-gpios: false
        clock-frequency: false
    else:
      required:
        - clock-gpios
        - data-gpios
        - ce-gpios

unevaluatedProperties: false

examples:
  - |
    #include <dt-bindings/gpio/gpio.h>

    spi {
        #address-cells = <1>;
        #size-cells = <0>;

        display@0 {
            compatible = "avago,hcms-2912";
            reg = <0>;
            spi-max-frequency = <4000000>;
            rs-gpios = <&gpio 25 GPIO_ACTIVE_HIGH>;
            reset-gpios = <&gpio 24 GPIO_ACTIVE_LOW>;
            display-width-chars = <16>;
            label = "front";
        };
    };

  - |
    #include <dt-bindings/gpio/gpio.h>

    display {
        compatible = "avago,hcms-2965";
        clock-gpios = <&gpio 11 GPIO_ACTIVE_HIGH>;
        data-gpios = <&gpio 10 GPIO_ACTIVE_HIGH>;
        ce-gpios = <&gpio 8 GPIO_ACTIVE_LOW>, <&gpio 7 GPIO_ACTIVE_LOW>;
        clock-frequency = <1000000>;
        display-height-chars = <2>;
        rs-gpios = <&gpio 25 GPIO_ACTIVE_HIGH>;
        led-max-microamp = <6400>;
        avago,boot-message = "Boot";
    };
