# SPDX-License-Identifier: GPL-2.0
%YAML 1.2
---
$id: http://devicetree.org/schemas/sitronix,st7066u-size.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: The size of a character display, for programs that read it from sysfs

maintainers:
  - The lcdkit maintainers <maintainers@lcdkit.invalid>

description:
  Programs written for a Raspberry Pi's hd44780-lcd overlay read the size from
  /sys/devices/platform/auxdisplay/of_node. This node makes such a device beside
  a display that has another name. No driver binds to it.

properties:
  $nodename:
    const: auxdisplay

  compatible:
    const: sitronix,st7066u-size

  display-width-chars:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: Characters in a row.

  display-height-chars:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: Rows.

required:
  - compatible
  - display-width-chars
  - display-height-chars

additionalProperties: false

examples:
  - |
    auxdisplay {
        compatible = "sitronix,st7066u-size";
        display-width-chars = <16>;
        display-height-chars = <2>;
    };
