# SPDX-License-Identifier: GPL-2.0
"""Overlay parameters, as a Raspberry Pi's firmware applies them.

Each property of an overlay's __overrides__ node is a parameter, and lists its
targets. A target is a node's phandle and then one of these strings:

    "name"      a string; "status" also takes a boolean, "name" renames the node
    "name:4"    an integer at a byte offset: "." 8, ";" 16, ":" 32 and "#" 64 bits
    "name?"     a property that is present or absent; "name!" is the inverse
    "name["     bytes in hexadecimal

After it, "=text" gives a value in place of the user's, and "{a=1,b,=2}" looks
the user's up (b stands for itself, 2 is the default). Where the string ends at
an "=", the value is the cell that follows, which may refer to a label.

With phandle 0 the string switches fragments: "+1" on, "-2" off, "=3" as the
value says and "!4" the other way.

The firmware and dtmerge resolve labels first, and then set parameters. At run time
dtoverlay leaves labels to the kernel, and keeps the lists of their places up to date
only in part. Where that would give another tree, or none, configure() refuses.
"""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field

from .devicetree import LOCAL, Node, Property, dump, load

_INTEGER_BYTES = {".": 1, ";": 2, ":": 4, "#": 8}
_TRUE = ("y", "yes", "on", "true")
_FALSE = ("n", "no", "off", "false")
_NUMBER_WORDS = {**dict.fromkeys(_FALSE, 0), **dict.fromkeys(_TRUE, 1), "down": 1, "up": 2}
_STATUS_WORDS = {**dict.fromkeys((*_FALSE, "0"), "disabled"),
                 **dict.fromkeys((*_TRUE, "1", "enable"), "okay")}
_NUMBER = re.compile(r"([-+]?(0[0-7]*|[1-9][0-9]*|0[xX][0-9a-fA-F]+))?")
_TARGET = re.compile(r"([^.;:#?!\[={]+)(?:([.;:#])(\d+)|([?!\[]))?(?:([={])(.*))?")
_ENTRY = re.compile(r"([^=,}]*)(?:=('[^']*'|[^,}]*))?,?")


class ParameterError(ValueError):
    """A parameter that the overlay lacks, or a value that it cannot take."""


@dataclass(frozen=True)
class Value:
    text: str
    label: str | None = None

    def number(self) -> int:
        if self.text in _NUMBER_WORDS:
            return _NUMBER_WORDS[self.text]
        if not _NUMBER.fullmatch(self.text):
            raise ParameterError(f"'{self.text}' is not a number or a boolean")
        return int(self.text or "0", 8 if re.fullmatch(r"[-+]?0\d+", self.text) else 0)


@dataclass
class Target:
    """One thing that a parameter changes. Without a node, name is a list of switches."""

    node: Node | None
    name: str
    kind: str = ""
    offset: int = 0
    # What the user's value becomes, with None for itself. The key "" is the default.
    table: dict[str, Value | None] = field(default_factory=lambda: {"": None})

    def value(self, given: str) -> Value:
        key = given if given in self.table else ""
        if key not in self.table:
            raise ParameterError(f"'{given}' is not one of {', '.join(self.table)}")
        return self.table[key] or Value(given)


class _Reader:
    """Takes cells and strings from the front of a parameter's declaration."""

    def __init__(self, source: Property) -> None:
        self.source = source
        self.at = 0

    def more(self) -> bool:
        return self.at < len(self.source.data)

    def cell(self) -> Value:
        start, self.at = self.at, self.at + 4
        number = int.from_bytes(self.source.data[start:self.at], "big")
        return Value(str(number), self.source.references.get(start))

    def string(self) -> str:
        start, self.at = self.at, self.source.data.index(0, self.at) + 1
        return self.source.data[start:self.at - 1].decode()

    def literal(self, text: str, kind: str) -> Value:
        if text or kind == "[" or not self.more():
            return Value(text)
        return self.cell() if kind else Value(self.string())

    def table(self, text: str) -> dict[str, Value | None]:
        table: dict[str, Value | None] = {}
        while not text.startswith("}"):
            entry = _ENTRY.match(text)
            if not entry or not entry[0]:
                raise ParameterError("its lookup table has no closing brace")
            key, value, text = entry[1], entry[2], text[entry.end():]
            if not text and entry[0].endswith("="):
                table.setdefault(key, self.cell())
                if not self.more():
                    break
                text = self.string()
            else:
                table.setdefault(key, None if value is None else Value(value.strip("'")))
        return table


def _targets(root: Node, declaration: Property) -> Iterator[Target]:
    reader = _Reader(declaration)
    while reader.more():
        phandle, text = reader.cell(), reader.string()
        if phandle.label:
            raise ParameterError(f"its target &{phandle.label} is outside the overlay")
        if not phandle.number():
            yield Target(None, text)
            continue
        parts = _TARGET.fullmatch(text)
        if not parts:
            raise ParameterError(f"its target '{text}' is malformed")
        name, size, offset, flag, operator, rest = parts.groups("")
        target = Target(root.by_phandle(phandle.number()), name, size or flag, int(offset or 0))
        if operator == "=":
            target.table = {"": reader.literal(rest, target.kind)}
        elif operator == "{":
            target.table = reader.table(rest)
        yield target


def targets(root: Node, parameter: str) -> list[Target]:
    """What a parameter of a loaded overlay changes."""
    declared = (root.child("__overrides__") or Node("")).properties
    if parameter not in declared:
        raise ParameterError(f"no such parameter; there are: {', '.join(declared) or 'none'}")
    return list(_targets(root, declared[parameter]))


def _switch_fragments(root: Node, switches: str, value: Value) -> None:
    try:
        wanted = bool(value.number())
    except ParameterError:
        wanted = bool(value.text)
    if not re.fullmatch(r"([-+=!]\d+)*", switches):
        raise ParameterError(f"its fragment switches '{switches}' are malformed")
    for switch, number in re.findall(r"(\D)(\d+)", switches):
        fragment = root.child(f"fragment@{number}") or root.child(f"fragment-{number}")
        body = fragment and (fragment.child("__overlay__") or fragment.child("__dormant__"))
        if not body:
            raise ParameterError(f"it switches fragment {number}, which is missing")
        awake = {"+": True, "-": False, "=": wanted, "!": not wanted}[switch]
        body.name = "__overlay__" if awake else "__dormant__"


def _set_integer(node: Node, target: Target, value: Value) -> None:
    size = _INTEGER_BYTES[target.kind]
    number = value.number() % (1 << 8 * size)
    start, end = target.offset, target.offset + size
    old = node.properties.get(target.name, Property())

    if target.name == "reg":
        if start == 0 and "@" in node.name:
            node.name = f"{node.name.partition('@')[0]}@{number:x}"
        if len(old.data) < end:
            return

    data = old.data[:start].ljust(start, b"\0") + number.to_bytes(size, "big") + old.data[end:]
    references = {at: label for at, label in old.references.items() if at != start}
    if value.label is not None:
        references[start] = value.label
    node.properties[target.name] = Property(data, references)


def _assign(node: Node, target: Target, value: Value) -> None:
    if target.kind in _INTEGER_BYTES:
        _set_integer(node, target, value)
    elif target.kind in ("?", "!"):
        if bool(value.number()) == (target.kind == "?"):
            node.properties[target.name] = Property()
        else:
            node.properties.pop(target.name, None)
    elif target.kind == "[":
        try:
            node.properties[target.name] = Property(bytes.fromhex(value.text.replace(":", " ")))
        except ValueError:
            raise ParameterError(f"'{value.text}' is not bytes in hexadecimal") from None
    elif target.name == "name":
        node.name = value.text
    else:
        text = _STATUS_WORDS.get(value.text, value.text) if target.name == "status" else value.text
        data = text.encode().decode("unicode_escape").encode("latin-1")
        node.properties[target.name] = Property(data + b"\0")


def _references(node: Node, name: str) -> dict[int, str]:
    return node.properties.get(name, Property()).references


def _set(node: Node, target: Target, value: Value) -> bool:
    """Returns whether dtoverlay keeps track of the references. It knows no local ones."""
    before = dict(_references(node, target.name))
    _assign(node, target, value)
    forgets = target.kind in ("?", "!") or value.label is not None
    if forgets and before.get(target.offset) != LOCAL:
        before.pop(target.offset, None)
    return value.label != LOCAL and before.items() <= _references(node, target.name).items()


def _untracked_in_merge(into: Node, body: Node) -> Iterator[str]:
    """dtoverlay adds a body's references to the target's, and misses those of its children."""
    for name, new in body.properties.items():
        replaced = {LOCAL} & set(new.references.values())
        if any(label not in replaced and new.references.get(at) != label
               for at, label in _references(into, name).items()):
            yield name
    for child in body.children:
        yield from (name for _, node in child.walk() for name, new in node.properties.items()
                    if set(new.references.values()) - {LOCAL})


def _merge_inner_fragments(root: Node) -> list[str]:
    """The kernel takes no fragment whose target is in the same overlay."""
    untracked: list[str] = []
    for fragment in root.children:
        body, target = fragment.child("__overlay__"), fragment.properties.get("target")
        if body and target and "target-path" in fragment.properties:
            # dtmerge goes by the path, and the kernel by the label.
            untracked.append("target")
        elif body and target and target.references.get(0) == LOCAL:
            into = root.by_phandle(target.cells()[0])
            untracked += _untracked_in_merge(into, body)
            body.properties.pop("phandle", None)
            into.merge(body)
            body.name = "__dormant__"
    return untracked


def _keep_labels_private(root: Node) -> None:
    """Later overlays see only the labels in __exports__, so two may use the same name."""
    exports, symbols = root.detach("__exports__"), root.detach("__symbols__")
    for label in exports.properties:
        root.descend("__symbols__").properties[label] = symbols.properties[label]


def configure(blob: bytes, parameters: Iterable[tuple[str, str]], at_boot: bool = False) -> bytes:
    """A .dtbo with these parameters set in turn, in the plain form that the kernel takes."""
    root, untracked = load(blob), []
    for name, given in parameters:
        try:
            for target in targets(root, name):
                if not target.node:
                    _switch_fragments(root, target.name, Value(given))
                elif not _set(target.node, target, target.value(given)):
                    untracked.append(target.name)
        except ParameterError as error:
            raise ParameterError(f"{name}: {error}") from None
    root.detach("__overrides__")
    untracked += _merge_inner_fragments(root)
    if untracked and not at_boot:
        raise ParameterError(f"at run time, dtoverlay would break {', '.join(untracked)}")
    _keep_labels_private(root)
    return dump(root)
