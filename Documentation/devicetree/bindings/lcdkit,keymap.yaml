# SPDX-License-Identifier: GPL-2.0
%YAML 1.2
---
$id: http://devicetree.org/schemas/lcdkit,keymap.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: Key codes that do not reach the console

maintainers:
  - The lcdkit maintainers <maintainers@lcdkit.invalid>

description:
  The console takes an input device that is registered with any code below 256.
  A keypad whose own node has only higher codes is left alone, and gets the codes
  of this node afterwards.

properties:
  compatible:
    const: lcdkit,keymap

  lcdkit,keypad:
    $ref: /schemas/types.yaml#/definitions/phandle
    description: The keypad.

  linux,keycodes:
    $ref: /schemas/types.yaml#/definitions/uint32-array
    description: The code of each key, in the order of the scan codes.
    minItems: 1
    maxItems: 256

required:
  - compatible
  - lcdkit,keypad
  - linux,keycodes

additionalProperties: false

examples:
  - |
    keymap {
        compatible = "lcdkit,keymap";
        lcdkit,keypad = <&keypad>;
        linux,keycodes = <108 103 1 28>;
    };
