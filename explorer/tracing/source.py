"""What the text of a user's file says about its lines and its functions."""

import ast
import re
import tokenize
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property

from explorer.tracing.indexing import Function, Indexing, dotted_name
from explorer.tracing.moments import Loop

_LOOPS = ast.For, ast.While
_NESTED = ast.ListComp, ast.SetComp, ast.DictComp, ast.GeneratorExp, ast.Lambda
_Y_OR_CALL = re.compile(r"[yY]|imag|1\](?![.\[])|\w(?<!abs)\(")
_ADDS = {"append", "appendleft", "add", "insert", "extend"}


@dataclass(frozen=True)
class Mention:
    """A name, an attribute or a subscript, which may turn out to be a point."""

    node: ast.expr
    text: str
    stored: bool
    nested: bool
    """Whether it uses a variable of a comprehension or a lambda."""
    handed_on: bool
    """Whether it is passed or kept as it is. An index that is only counted with names no point."""
    calls: tuple[ast.Call, ...]
    """Those that it is within, the innermost first."""


@dataclass(frozen=True, eq=False)
class Statement:
    """A simple statement, or the head of a compound one."""

    node: ast.stmt
    loop_node: ast.For | ast.While | None
    function: str

    @property
    def line(self) -> int:
        return self.node.lineno

    @cached_property
    def parts(self) -> list[ast.AST]:
        children = ast.iter_child_nodes(self.node)
        return [child for child in children if isinstance(child, ast.expr | ast.withitem)]

    @cached_property
    def text(self) -> str:
        shown = self.node.test if isinstance(self.node, ast.If | ast.While) else self.node
        return ast.unparse(shown).partition("\n")[0].removesuffix(":")

    @cached_property
    def repeats_in_place(self) -> bool:
        return isinstance(self.node, _LOOPS) and self.node.body[0].lineno == self.line

    @cached_property
    def yields(self) -> bool:
        nodes = (node for part in self.parts for node in ast.walk(part))
        return any(isinstance(node, ast.Yield | ast.YieldFrom) for node in nodes)

    @cached_property
    def mentions(self) -> list[Mention]:
        nodes = [node for part in self.parts for node in ast.walk(part)]
        bound = {name for node in nodes if isinstance(node, _NESTED) for name in _bound_by(node)}
        handed_on = {id(item) for node in (self.node, *nodes) for item in self._handed_on(node)}
        calls = [(node, {*ast.walk(node)}) for node in nodes[::-1] if isinstance(node, ast.Call)]
        return [
            Mention(
                node,
                ast.unparse(node),
                isinstance(node.ctx, ast.Store),
                any(isinstance(n, ast.Name) and n.id in bound for n in ast.walk(node)),
                id(node) in handed_on,
                tuple(call for call, inside in calls if node in inside),
            )
            for node in nodes
            if isinstance(node, ast.Name | ast.Attribute | ast.Subscript)
        ]

    @cached_property
    def reads(self) -> frozenset[str]:
        return frozenset(mention.text for mention in self.mentions if not mention.stored)

    @cached_property
    def writes(self) -> list[str]:
        return [mention.text for mention in self.mentions if mention.stored and not mention.nested]

    @cached_property
    def loop(self) -> Loop | None:
        """For a test, the loop in which it may decide what goes into a list."""
        if not (isinstance(self.node, ast.If) and (loop := self.loop_node)):
            return None
        return Loop(loop.lineno, loop.end_lineno or loop.lineno, frozenset(_filled_in(loop)))

    @cached_property
    def sifts_by_x(self) -> bool:
        """Whether it picks points by their x alone, as for a strip round a middle point."""
        nodes = [node for part in self.parts for node in ast.walk(part)]
        tests = [test for node in nodes if isinstance(node, ast.comprehension) for test in node.ifs]
        if isinstance(self.node, ast.If) and any(_filled_in(self.node)):
            tests.append(self.node.test)
        return any("abs(" in ast.unparse(test) for test in tests) and not any(
            _Y_OR_CALL.search(ast.unparse(test)) for test in tests
        )

    def outcome(self, next_line: int | None) -> bool | None:
        """Whether its test held, judging by where the run went next. One-liners do not tell."""
        if not isinstance(self.node, ast.If | ast.While | ast.For):
            return None
        first, last = self.node.body[0].lineno, self.node.body[-1].end_lineno or 0
        return None if first == self.line else first <= (next_line or 0) <= last

    def _handed_on(self, node: ast.AST) -> list[ast.expr]:
        match node:
            case ast.Call(func, args):
                counts = (dotted_name(func) or "").rpartition(".")[2] in ("range", self.function)
                return [] if counts else args
            case ast.Tuple(items) | ast.List(items):
                return items
            case ast.Return(ast.expr() as value) | ast.Assign(value=value) | ast.For(value):
                return [value]
        return []


class Source:
    def __init__(self, file: str) -> None:
        with tokenize.open(file) as text:
            tree = ast.parse(text.read())
        self.indexing = Indexing(tree)
        self._statements: dict[int, Statement] = {}
        self._note(tree, None, "")

    def statement(self, line: int) -> Statement | None:
        return self._statements.get(line)

    def _note(self, parent: ast.AST, loop: ast.For | ast.While | None, function: str) -> None:
        for node in ast.iter_child_nodes(parent):
            if isinstance(node, ast.stmt):
                statement = Statement(node, loop, function)
                ends = [getattr(part, "end_lineno", 0) for part in statement.parts]
                last = max([node.lineno, *ends]) if hasattr(node, "body") else node.end_lineno
                for line in range(node.lineno, (last or node.lineno) + 1):
                    self._statements.setdefault(line, statement)
            if isinstance(node, ast.FunctionDef):
                self._note(node, None, node.name)
            elif not isinstance(node, ast.expr):
                self._note(node, node if isinstance(node, _LOOPS) else loop, function)


def is_small(function: Function, *, given_a_list: bool) -> bool:
    """Whether a function is a helper such as a distance, and not a part of the algorithm."""
    kinds = function.kinds
    if kinds & {*_LOOPS} or function.is_recursive:
        return False
    return not (given_a_list and kinds & {*_NESTED, ast.Slice})


def _bound_by(node: ast.AST) -> Iterator[str]:
    for inner in ast.walk(node):
        if isinstance(inner, ast.arg):
            yield inner.arg
        elif isinstance(inner, ast.Name) and isinstance(inner.ctx, ast.Store):
            yield inner.id


def _filled_in(loop: ast.AST) -> Iterator[str]:
    for node in ast.walk(loop):
        match node:
            case ast.Call(ast.Attribute(target, action)) if action in _ADDS:
                yield dotted_name(target) or ""
            case ast.Subscript(target, ctx=ast.Store()) | ast.AugAssign(target):
                yield dotted_name(target) or ""
