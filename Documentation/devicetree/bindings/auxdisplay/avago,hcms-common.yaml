# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/auxdisplay/avago,hcms-common.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: Common properties of Broadcom 5x7 LED character displays

maintainers:
  - Hcms maintainers <maintainers@users.noreply.hcms.example>

description:
  A display is one or more packages of one part, in any number of rows, with at
  most 256 characters in all. The flags of each GPIO give its real polarity.

properties:
  display-width-chars:
    description:
      Characters in a row of the whole display, a multiple of the package's.
      The default is one package.
    $ref: /schemas/types.yaml#/definitions/uint32
    minimum: 4
    maximum: 256
    multipleOf: 4

  display-height-chars:
    description: Rows of the whole display. The default is one package.
    $ref: /schemas/types.yaml#/definitions/uint32
    minimum: 1
    maximum: 64

  label: true

  default-brightness:
    description:
      The level from probe on. The default is 12 of 15, 5 of 7, or 7 of 8.
    $ref: /schemas/types.yaml#/definitions/uint32
    maximum: 15

  rotation:
    description: 180 for a display that is mounted upside down.
    $ref: /schemas/types.yaml#/definitions/uint32
    enum: [0, 180]
    default: 0

  avago,align:
    description: Where a row of text sits that is shorter than the display.
    $ref: /schemas/types.yaml#/definitions/string
    enum: [left, centre, center, right]
    default: left

  avago,ambient-celsius:
    description:
      The air around the part, for which its rating is derated. Above the
      part's operating range the display is dark.
    minimum: -100
    maximum: 200
    default: 25

  avago,boot-message:
    description: The text from probe on. A newline starts the next row.
    $ref: /schemas/types.yaml#/definitions/string

  avago,max-power-microwatt:
    description:
      A limit on the dissipation of the whole display, for a hot case or a weak
      supply. The part's own rating holds in any case.

  avago,mirrored:
    description:
      Left and right are swapped, for a display that is seen in a mirror or a
      windscreen. Together with a rotation of 180, top and bottom are swapped
      instead. The wiring must be able to show any glyph.
    type: boolean

  avago,stream-mode:
    description:
      What the display's character device takes from probe on, UTF-8 text or
      the bytes that programs send to an HD44780 display.
    $ref: /schemas/types.yaml#/definitions/string
    enum: [text, lcd]
    default: text

additionalProperties: true
