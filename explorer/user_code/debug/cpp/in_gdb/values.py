"""Reading a C or C++ value into something that can be written as JSON.

Numbers and strings stay as they are, and anything else becomes a dictionary:

- `{"struct": name, "fields": {...}}` is one of the user's own classes.
- `{"tuple": [...]}` is a pair, a tuple, a `std::array` or a complex number.
- `{"list": [...]}` is a set or another container, and `{"map": [[key, value], ...]}` is a map.
- `{"array": [...], "kind": ..., "size": ..., "address": ...}` is a "vector", an "array" or what
  lies behind a "pointer". The size of an item and the first item's address tell the places apart.
- `{"text": ...}` is a value that we do not look into.

A variable may not have been constructed yet, so no length and no pointer can be trusted.
"""

from __future__ import annotations

import re
from collections.abc import Iterator
from itertools import islice
from typing import Any

import gdb

_MAX_DEPTH = 4
_MAX_ITEMS = 20_000
_MAX_TEXT = 200
_TUPLES = "pair", "complex", "array"
_CONTAINERS = re.compile(r"tuple|deque|list|unordered_(multi)?(set|map)")
_TREES = "set", "multiset", "map", "multimap"
_ADAPTERS = "stack", "queue", "priority_queue"
_POINTERS = gdb.TYPE_CODE_PTR, gdb.TYPE_CODE_REF, gdb.TYPE_CODE_RVALUE_REF


class ValueReader:
    """A reader of the program's values, which reads at most `room` items of an array."""

    def __init__(self, room: int) -> None:
        self._room = room
        self._is_flat: dict[str, bool] = {}
        self._known: dict[tuple[str, bytes], Any] = {}
        """The values that hold no pointer, by type and bytes. Reading through gdb is slow."""

    def read(self, value: gdb.Value, depth: int = _MAX_DEPTH) -> Any:
        """Return the value in a form that JSON can hold."""
        try:
            return self._read(value, depth)
        except (gdb.error, ArithmeticError, LookupError, TypeError, ValueError, RuntimeError):
            return {"text": "?"}

    def _read(self, value: gdb.Value, depth: int) -> Any:
        kind = value.type.strip_typedefs()
        code = kind.code
        if code in (gdb.TYPE_CODE_REF, gdb.TYPE_CODE_RVALUE_REF):
            return self._read(value.referenced_value(), depth)
        if code in (gdb.TYPE_CODE_INT, gdb.TYPE_CODE_CHAR):
            return int(value) if kind.sizeof <= 8 else int(str(value), 0)
        if code == gdb.TYPE_CODE_BOOL:
            return bool(value)
        if code == gdb.TYPE_CODE_FLT:
            return float(value)
        if code == gdb.TYPE_CODE_COMPLEX:  # gdb gives its two parts only as text, or by a cast
            parts = value.cast(kind.target().array(1))
            return {"tuple": [float(parts[0]), float(parts[1])]}
        if not depth:
            return {"text": "…"}
        if code == gdb.TYPE_CODE_ARRAY:
            return self._array(value, kind, depth)
        if code == gdb.TYPE_CODE_PTR:
            return self._pointer(value, depth)
        if code == gdb.TYPE_CODE_STRUCT:
            return self._struct(value, kind, depth)
        return {"text": str(value)[:_MAX_TEXT]}

    def _array(self, value: gdb.Value, kind: gdb.Type, depth: int) -> Any:
        item = kind.target()
        count = min(kind.sizeof // max(1, item.sizeof), self._room)
        if value.address is None:  # it is in a register
            return {"tuple": [self._read(value[i], depth - 1) for i in range(count)]}
        first = value.address.cast(item.pointer())
        return _string(first) if _is_letter(item) else self._items(first, count, "array", depth)

    def _pointer(self, value: gdb.Value, depth: int) -> Any:
        item = value.type.strip_typedefs().target().strip_typedefs()
        if not int(value):
            return {"text": "null"}
        if item.code in (gdb.TYPE_CODE_VOID, gdb.TYPE_CODE_FUNC) or "_IO_FILE" in str(item):
            return {"text": "<pointer>"}
        if _is_letter(item):
            return _string(value)
        if depth < _MAX_DEPTH:
            return self.read(value.dereference(), depth - 1)
        # What lies beyond the memory that is in use can be read safely only if it has no pointers.
        count = self._room if self._flat(item) or item.code == gdb.TYPE_CODE_PTR else 1
        while count > 1 and not _can_read(int(value), count * item.sizeof):
            count //= 2
        return self._items(value, count, "pointer", depth)

    def _items(self, first: gdb.Value, count: int, kind: str, depth: int) -> Any:
        """Read the items that lie side by side from this pointer on."""
        item = first.type.strip_typedefs().target()
        size, address, name = item.sizeof, int(first), str(item)
        if count and self._flat(item):
            data, items = bytes(gdb.selected_inferior().read_memory(address, count * size)), []
            for i in range(count):
                key = name, data[i * size : (i + 1) * size]
                if key not in self._known:
                    self._known[key] = _without_addresses(self._read(first[i], _MAX_DEPTH - 1))
                items.append(self._known[key])
        else:
            items = [self.read(first[i], depth - 1) for i in range(count)]
        return {"array": items, "kind": kind, "size": size, "address": address}

    def _struct(self, value: gdb.Value, kind: gdb.Type, depth: int) -> Any:
        full_name = (
            kind.unqualified().name or value.type.unqualified().name or ""
        )  # C may have only a typedef
        name = full_name.partition("<")[0].rpartition("::")[2]
        if full_name.startswith(("std::", "__gnu_")):
            return self._library_type(value, kind, name, depth)
        fields = {field: self.read(part, depth - 1) for field, part in _fields(value)}
        if any(field.startswith("_") and field[1:2] in "_M" for field in fields) or not fields:
            bases = [field for field in kind.fields() if field.is_base_class]
            if not bases:
                return {"text": "<function>"}  # a lambda, with its captures
            return self._read(value[bases[0]], depth)
        return {"struct": name or "struct", "fields": fields}

    def _library_type(self, value: gdb.Value, kind: gdb.Type, name: str, depth: int) -> Any:
        if name == "vector" and kind.template_argument(0).code != gdb.TYPE_CODE_BOOL:
            start, finish = [part for _, part in _fields(value, inside="_M_impl")][:2]
            count = int(finish - start)
            if count < 0 or (count and not _can_read(int(start), 1)):
                return {"text": "?"}
            return self._items(start, min(count, _MAX_ITEMS, 8 * self._room), "vector", depth)
        if name in _TUPLES:
            parts = [self._read(part, depth) for _, part in _fields(value)]
            if len(parts) == 1:  # a wrapper round an array or a complex number of C
                parts = parts[0].get("array") or parts[0].get("tuple") or []
            return {"tuple": parts}
        if name in ("__normal_iterator", "__wrap_iter"):
            return self._read(next(_fields(value))[1], depth)
        if name.startswith("_Rb_tree_") and name.endswith("iterator"):
            return self._tree_item(value["_M_node"], kind, depth)
        if name == "basic_string":
            return str(value)[:_MAX_TEXT].strip('"')
        if name in _ADAPTERS:
            return self._read(value["c"], depth)
        if name in _TREES:
            tree = value["_M_t"]
            item: Any = tree.type.strip_typedefs().template_argument(1)
            nodes = islice(_in_order(tree["_M_impl"]["_M_header"]["_M_parent"]), self._room)
            items = [self.read(_item_of(node, item), depth - 1) for node in nodes]
            return {"map": [each["tuple"] for each in items]} if "map" in name else {"list": items}
        return self._printed(value, name, depth)

    def _printed(self, value: gdb.Value, name: str, depth: int) -> Any:
        """Read any other container through the library's pretty-printer, if gdb has found that."""
        printer: Any = gdb.default_visualizer(value) if _CONTAINERS.fullmatch(name) else None
        if not hasattr(printer, "children"):
            return {"text": f"<{name}>"}
        children = islice(printer.children(), 2 * self._room)
        items = [self.read(child, depth - 1) for _, child in children]
        if name.endswith("map"):
            return {"map": [items[i : i + 2] for i in range(0, len(items) - 1, 2)]}
        return {"tuple" if name == "tuple" else "list": items}

    def _tree_item(self, node: gdb.Value, kind: gdb.Type, depth: int) -> Any:
        """Return the item that an iterator of a set or a map is at."""
        # The end is a red node that has no parent, or is its own grandparent.
        parent = node["_M_parent"]
        if not int(node["_M_color"]) and (not int(parent) or parent["_M_parent"] == node):
            return {"text": "end"}
        item: Any = kind.template_argument(0)
        return self.read(_item_of(node, item), depth - 1)

    def _flat(self, kind: gdb.Type) -> bool:
        """Return whether a value of this type is all in its own bytes, with no pointers."""
        if (name := str(kind)) not in self._is_flat:
            kind = kind.strip_typedefs()
            parts = [kind.target()] if kind.code == gdb.TYPE_CODE_ARRAY else []
            if kind.code == gdb.TYPE_CODE_STRUCT:
                parts = [f.type for f in kind.fields() if hasattr(f, "bitpos") and f.type]
            self._is_flat[name] = kind.code not in _POINTERS and all(map(self._flat, parts))
        return self._is_flat[name]


def _fields(value: gdb.Value, inside: str = "") -> Iterator[tuple[str, gdb.Value]]:
    """Yield the name and the value of each field, with those of base classes and of `inside`."""
    for field in value.type.strip_typedefs().fields():
        if not hasattr(field, "bitpos") or field.artificial:  # it is static, or the compiler's
            continue
        if field.is_base_class or not field.name or field.name == inside:
            yield from _fields(value[field], inside)
        else:
            yield field.name, value[field]


def _in_order(node: gdb.Value) -> Iterator[gdb.Value]:
    """Yield the nodes of the red-black tree of a set or a map, from this node down."""
    if int(node):
        yield from _in_order(node["_M_left"])
        yield node
        yield from _in_order(node["_M_right"])


def _item_of(node: gdb.Value, item: gdb.Type) -> gdb.Value:
    return (node + 1).cast(item.pointer()).dereference()  # it lies just after the node's links


def _without_addresses(read: Any) -> Any:
    """Return a value with each array in it made plain, so that it can stand for any copy."""
    if isinstance(read, dict) and "array" in read:
        return {"list": read["array"]}
    if isinstance(read, dict) and "fields" in read:
        return {**read, "fields": {k: _without_addresses(v) for k, v in read["fields"].items()}}
    return read


def _is_letter(kind: gdb.Type) -> bool:
    return kind.strip_typedefs().unqualified().name == "char"


def _string(first: gdb.Value) -> str:
    length = _MAX_TEXT if _can_read(int(first), _MAX_TEXT) else 1
    return first.string("utf-8", "replace", length).partition("\0")[0]


def _can_read(address: int, size: int) -> bool:
    try:
        gdb.selected_inferior().read_memory(address, size)
    except (gdb.error, OverflowError):
        return False
    return True
