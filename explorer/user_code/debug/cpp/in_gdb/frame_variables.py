"""Finding the local variables of one call: which have been declared, and where they are."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import suppress

import gdb

_REFERENCES = gdb.TYPE_CODE_REF, gdb.TYPE_CODE_RVALUE_REF


class FrameVariables:
    """The variables of a call that has just started, and will stop at these `addresses`.

    Under GCC's sanitizer, gdb finds a local through a register that is reused once the local has
    had its last use. So we note where each variable is at the start, while the register is right.
    """

    def __init__(self, frame: gdb.Frame, addresses: list[int]) -> None:
        self._frame = frame
        self._places: dict[tuple[int, str], gdb.Value | None] = {}
        blocks = {(b.start, b.end): b for at in addresses for b in _blocks(gdb.block_for_pc(at))}
        for block in blocks.values():
            for symbol in _variables(block):
                kind = symbol.type.strip_typedefs() if symbol.type else None
                if kind and kind.code not in _REFERENCES and not kind.dynamic:
                    with suppress(gdb.error):
                        self._places[block.start, symbol.name] = symbol.value(frame).address

    def declared(self, line: int) -> dict[str, gdb.Value]:
        """Return the parameters, and the locals whose declarations have run before this stop.

        gdb lists a block's variables from its start, when they still hold rubbish.
        """
        values = {}
        for block in reversed(list(_blocks(self._frame.block()))):
            last = line - 1 if self._starts_its_line(block, line) else line
            for symbol in _variables(block):
                if symbol.is_argument or symbol.line <= last:
                    with suppress(gdb.error):
                        values[symbol.name] = self._value(block, symbol)
        return values

    def _value(self, block: gdb.Block, symbol: gdb.Symbol) -> gdb.Value:
        place = self._places.get((block.start, symbol.name))
        value = symbol.value(self._frame) if place is None else place.dereference()
        if value.type.code in _REFERENCES:  # this raises if it has not been bound yet
            gdb.selected_inferior().read_memory(value.referenced_value().address or 0, 1)
        return value.dereference() if symbol.name == "this" else value

    def _starts_its_line(self, block: gdb.Block, line: int) -> bool:
        """Return whether the call is at the first instruction of its line within a block."""
        table = self._frame.find_sal().symtab.linetable()
        addresses = [entry.pc for entry in table.line(line) or () if entry.pc >= block.start]
        return self._frame.pc() <= max(block.start, min(addresses, default=0))


def _blocks(block: gdb.Block | None) -> Iterator[gdb.Block]:
    """Yield a block, and those around it as far as its function's."""
    while block is not None:
        yield block
        block = None if block.function else block.superblock


def _variables(block: gdb.Block) -> list[gdb.Symbol]:
    """Return a block's parameters and then its locals, without those that the compiler made."""
    own = [s for s in block if (s.is_argument or s.is_variable) and not s.name.startswith("__")]
    return sorted(own, key=lambda symbol: 0 if symbol.is_argument else symbol.line)
