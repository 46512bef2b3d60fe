# SPDX-License-Identifier: GPL-2.0
"""The bench's reading of overlay parameters, on which every other test of them rests."""

import random

import pytest

from lcdsim import devicetree
from lcdsim.overlay import compile_source
from lcdsim.overrides import ParameterError, configure

SOURCE = """
/ {
    first: fragment@0 {
        target = <&spi0>;
        __overlay__ {
            lcd: lcd@0 {
                reg = <0>;
                dc-gpios = <&gpio 24 0>;
                friend = <&lamp>;
                quiet;
            };
        };
    };
    fragment@1 {
        target = <&lcd>;
        __dormant__ { light-gpios = <&gpio 4 0>; light = <&lamp>; };
    };
    fragment@2 { target-path = "/"; __overlay__ { lamp: lamp { }; }; };
    fragment@3 { target-path = "/"; __dormant__ { bell { }; }; };
    fragment@4 { target = <&lcd>; __dormant__ { dc-gpios = <&lamp 1 0>; }; };
    __overrides__ {
        pin = <&lcd>,"dc-gpios:4";
        sizes = <&lcd>,"a.1", <&lcd>,"b;0", <&lcd>,"c#0";
        text = <&lcd>,"text";
        enable = <&lcd>,"status";
        flag = <&lcd>,"loud?", <&lcd>,"quiet!";
        bytes = <&lcd>,"map[";
        fixed = <&lcd>,"text=fixed", <&lcd>,"n:0=", <7>, <&lcd>,"m:0=9";
        word = <&lcd>,"text{a=alpha,b,c='x,y'}";
        number = <&lcd>,"n:0{low=", <1>, "high=2,=3}";
        bus = <&first>,"target:0{0=", <&spi0>, "1=", <&spi1>, "}";
        address = <&lcd>,"reg:0";
        light = <0>,"+1";
        bell = <0>,"=3!2";
        alone = <&lcd>,"friend?";
        unwired = <&lcd>,"dc-gpios?";
        plain = <&lcd>,"dc-gpios:0";
        own = <&lcd>,"other:0=", <&lamp>;
        moved = <0>,"+4";
        path = <&first>,"target-path";
    };
};
"""
LCD = "fragment@0/__overlay__/lcd@0"


@pytest.fixture(scope="module")
def blob():
    return compile_source(SOURCE)


def configured(blob, **parameters):
    return devicetree.load(configure(blob, parameters.items()))


@pytest.mark.parametrize("parameter, value, expected", [
    ("pin", "0x11", {"dc-gpios": bytes.fromhex("ffffffff 00000011 00000000")}),
    ("pin", "010", {"dc-gpios": bytes.fromhex("ffffffff 00000008 00000000")}),
    ("sizes", "5", {"a": b"\0\5", "b": b"\0\5", "c": b"\0\0\0\0\0\0\0\5"}),
    ("text", r"a\tb", {"text": b"a\tb\0"}),
    ("enable", "off", {"status": b"disabled\0"}),
    ("flag", "on", {"loud": b"", "quiet": None}),
    ("flag", "0", {"loud": None, "quiet": b""}),
    ("bytes", "01:ab cd", {"map": b"\x01\xab\xcd"}),
    ("fixed", "any", {"text": b"fixed\0", "n": b"\0\0\0\7", "m": b"\0\0\0\x09"}),
    ("word", "a", {"text": b"alpha\0"}),
    ("word", "b", {"text": b"b\0"}),
    ("word", "c", {"text": b"x,y\0"}),
    ("number", "low", {"n": b"\0\0\0\1"}),
    ("number", "high", {"n": b"\0\0\0\2"}),
    ("number", "other", {"n": b"\0\0\0\3"}),
])
def test_property(blob, parameter, value, expected):
    found = configured(blob, **{parameter: value}).descend(LCD).properties
    assert {name: found[name].data if name in found else None for name in expected} == expected


def test_label_as_value(blob):
    target = configured(blob, bus="1").descend("fragment@0").properties["target"]
    assert target.references == {0: "spi1"}


def test_reg_renames_the_node_and_references_follow(blob):
    (lcd,) = configured(blob, address="60").descend("fragment@0/__overlay__").children
    assert lcd.name == "lcd@3c"
    assert lcd.properties["reg"].cells() == [60]
    assert lcd.properties["dc-gpios"].references == {0: "gpio"}
    assert lcd.properties["friend"].references == {0: devicetree.LOCAL}


@pytest.mark.parametrize("value, awake", [("on", {"0", "3"}), ("off", {"0", "2"})])
def test_fragment_switches(blob, value, awake):
    root = configured(blob, bell=value)
    assert {node.name[-1] for node in root.children if node.child("__overlay__")} == awake


def test_fragment_that_targets_the_overlay_itself(blob):
    assert "light" not in configured(blob).descend(LCD).properties
    root = configured(blob, light="on")
    lcd = root.descend(LCD).properties
    assert lcd["light-gpios"].references == {0: "gpio"}
    assert root.by_phandle(lcd["light"].cells()[0]).name == "lamp"
    assert not root.descend("fragment@1").child("__overlay__")


@pytest.mark.parametrize("parameter, value, message", [
    ("pni", "1", "pni: no such parameter; there are: pin, "),
    ("pin", "five", "pin: 'five' is not a number"),
    ("pin", "0b1", "pin: '0b1' is not a number"),
    ("word", "d", "word: 'd' is not one of a, b, c"),
    ("bytes", "123", "bytes: '123' is not bytes"),
])
def test_refusal(blob, parameter, value, message):
    with pytest.raises(ParameterError, match=message):
        configured(blob, **{parameter: value})


@pytest.mark.parametrize("parameter, broken", [
    ("alone", "friend"), ("plain", "dc-gpios"), ("own", "other"), ("moved", "dc-gpios"),
    ("path", "target")])
def test_what_works_only_at_boot(blob, parameter, broken):
    assert configure(blob, [(parameter, "0")], at_boot=True) != configure(blob, [])
    with pytest.raises(ParameterError, match=f"at run time, dtoverlay would break {broken}$"):
        configure(blob, [(parameter, "0")])


def test_a_property_with_one_label_can_be_deleted(blob):
    assert "dc-gpios" not in configured(blob, unwired="off").descend(LCD).properties


def test_trees_of_every_size_can_be_written():
    for size in range(0, 2100, 4):
        root = devicetree.Node("", {"data": devicetree.Property(bytes(size))})
        assert devicetree.load(devicetree.dump(root)) == root


def test_any_parameters_leave_a_tree_that_reads_back(blob):
    choices = [("pin", "3"), ("address", "1"), ("address", "17"), ("light", "on"), ("bell", "on"),
               ("bell", "off"), ("bus", "1"), ("flag", "on"), ("fixed", ""), ("number", "low")]
    rng = random.Random(1)
    for _ in range(100):
        once = configure(blob, rng.choices(choices, k=6))
        assert devicetree.dump(devicetree.load(once)) == once
