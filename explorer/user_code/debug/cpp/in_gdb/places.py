"""Choosing the instructions at which to stop in the user's own functions.

Breakpoints are far quicker than gdb's `step`. But a breakpoint on a line is hit only when that line
is entered from the top, so it misses a loop's header from the second time on. We put them on
addresses instead: wherever the line changes, and wherever a jump lands, from another line or from
further on. The last kind gives a step to each turn of a loop that is written on one line.
"""

from __future__ import annotations

import re
from bisect import bisect_right
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass

import gdb

_JUMP = re.compile(r"(?!call|bl\s)\S+\s.*?(0x[0-9a-f]+) <")
_COMPILERS_OWN = "_GLOBAL__", "__static_init", "_sub_", "__cxx_", "asan."


@dataclass
class Function:
    """One of the user's functions, as it was compiled."""

    name: str
    file: str
    line: int
    stops: dict[int, int]
    """The line of each address at which to stop. At the first, the parameters have their values."""
    has_loop: bool


def users_functions(files: dict[str, dict[str, list[int]]]) -> dict[int, Function]:
    """Return the functions that the user's files define, by the address of each.

    For each file, `files` has the lines of its "loops", and the "ends" of its functions.
    """
    functions = {}
    for file, table in _symbol_tables(files):
        lines: dict[int, dict[int, int]] = {}  # by function, and then by address
        blocks = {}
        for entry in table.linetable():
            if entry.line and (block := function_block(gdb.block_for_pc(entry.pc))):
                lines.setdefault(block.start, {})[entry.pc] = entry.line
                blocks[block.start] = block
        for start, block in blocks.items():
            name = _plain_name(block.function.print_name if block.function else "")
            is_whole = start in lines[start]  # otherwise it is the library's, with a line of ours
            if is_whole and not name.startswith(_COMPILERS_OWN):
                stops, jumps_back = _stops(block, lines[start], name)
                has_loop = jumps_back and not set(files[file]["loops"]).isdisjoint(
                    lines[start].values()
                )
                function = Function(name, file, lines[start][start], stops, has_loop)
                if has_loop or not _only_sets_fields(name):
                    functions[start] = function
    return functions


def function_block(block: gdb.Block | None) -> gdb.Block | None:
    """Return the outermost block of the function that a block is in."""
    while block is not None and block.function is None:
        block = block.superblock
    return block


def _symbol_tables(files: dict[str, dict[str, list[int]]]) -> Iterator[tuple[str, gdb.Symtab]]:
    """Yield each file that has any code, with its symbol table."""
    for file, lines in files.items():
        for line in lines["ends"]:
            with suppress(gdb.error):  # a function that is never used may not have been compiled
                _, found = gdb.decode_line(
                    f"'{file}':{line}" if '"' in file else f'"{file}":{line}'
                )
                yield from ((file, place.symtab) for place in (found or ())[:1])
                break


def _stops(block: gdb.Block, lines: dict[int, int], name: str) -> tuple[dict[int, int], bool]:
    """Return the line of each address at which to stop, and whether the function jumps back."""
    listing = gdb.selected_inferior().architecture().disassemble(block.start, block.end - 1)
    code = {int(each["addr"]): str(each["asm"]) for each in listing}
    jumps = {at: int(found[1], 16) for at, text in code.items() if (found := _JUMP.match(text))}
    jumps = {at: to for at, to in jumps.items() if to in code}
    addresses = sorted(lines)

    def entry_of(address: int) -> int:
        return addresses[bisect_right(addresses, address) - 1]

    loop_ends = {entry_of(at) for at, to in jumps.items() if to < at}
    if name == "operator()" or _has_variable_length_array(addresses):
        lines = _without_detours(lines, loop_ends)
    # After the prologue, a sanitizer copies parameters about. Those parts have no jump or call.
    acts = {entry_of(at) for at, text in code.items() if " <" in text}
    body = (at for at in addresses[1:] if lines[at] != lines[block.start] or at in acts)
    first = next(body, addresses[-1])
    stops = {at for i, at in enumerate(addresses) if lines[at] != lines[addresses[i - 1]]}
    for at, to in jumps.items():
        if to < at or lines[entry_of(at)] != lines[entry_of(to)]:
            stops.add(to)
    return {at: lines[entry_of(at)] for at in sorted({first, *stops}) if at >= first}, bool(
        loop_ends
    )


def _has_variable_length_array(addresses: list[int]) -> bool:
    blocks = (gdb.block_for_pc(at) for at in addresses)
    symbols = (symbol for block in blocks for symbol in block or () if symbol.is_variable)
    return any(symbol.type is not None and symbol.type.dynamic for symbol in symbols)


def _without_detours(lines: dict[int, int], loop_ends: set[int]) -> dict[int, int]:
    """Correct the lines of a function in which GCC puts small pieces on earlier lines.

    It does that for each use of a lambda's capture, and of an array's variable length.
    Otherwise the lines go back only at the end of a loop, to its header. So any other piece that
    goes back is given the line of the piece after it.
    """
    addresses, header, headers = sorted(lines), 0, set()
    if len(addresses) > 2 and lines[addresses[1]] > lines[addresses[2]]:
        lines = {**lines, addresses[1]: lines[addresses[0]]}  # it saves the stack for such an array
    for at in reversed(addresses):
        header = lines[at] if at in loop_ends else header if lines[at] <= header else 0
        if lines[at] == header:
            headers.add(at)
    trusted: dict[int, int] = {}
    furthest = current = 0
    for at in addresses:
        if lines[at] > furthest or lines[at] == current or at in headers:
            trusted[at] = current = lines[at]
            furthest = max(furthest, current)
    for at in reversed(addresses):
        current = trusted.setdefault(at, current)
    return trusted


def _plain_name(name: str) -> str:
    """Return a function's name without its parameters and its template's arguments."""
    if operator := re.search(r"operator\s*(\(\)|[^\w\s(]+?(?=\(|<\w|$))", name):
        return operator[0].replace(" ", "")
    while (shorter := re.sub(r"<[^<>]*>", "", name)) != name:
        name = shorter
    return name.replace("(anonymous namespace)::", "").partition("(")[0].rpartition(" ")[2]


def _only_sets_fields(name: str) -> bool:
    """Return whether this is a constructor or the like, which an array would call very often."""
    *_, owner, own = "", *name.split("::")
    return own in (owner, f"~{owner}", "operator=")
