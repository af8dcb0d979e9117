"""What the text of a user's file says about its lines and its functions."""

import ast
import re
import tokenize
from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import cached_property

from explorer.scenes.scene import printable
from explorer.user_code.debug.index_analysis import Function, Indexing, dotted_name
from explorer.user_code.debug.recording import Loop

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
    others: list[ast.stmt] = field(default_factory=list)
    """The rest of its line, after a colon or a semicolon."""

    @property
    def line(self) -> int:
        return self.node.lineno

    @cached_property
    def nodes(self) -> list[ast.AST]:
        children = (c for node in (self.node, *self.others) for c in ast.iter_child_nodes(node))
        parts = (child for child in children if isinstance(child, ast.expr | ast.withitem))
        return [node for part in parts for node in ast.walk(part)]

    @cached_property
    def text(self) -> str:
        shown = self.node.test if isinstance(self.node, ast.If | ast.While) else self.node
        return printable(ast.unparse(shown).partition("\n")[0].removesuffix(":"), 110)

    @cached_property
    def repeats_in_place(self) -> bool:
        return isinstance(self.node, _LOOPS) and self.node.body[0].lineno == self.line

    @cached_property
    def yields(self) -> bool:
        return any(isinstance(node, ast.Yield | ast.YieldFrom) for node in self.nodes)

    @cached_property
    def mentions(self) -> list[Mention]:
        nodes = self.nodes
        bound = {name for node in nodes if isinstance(node, _NESTED) for name in _bound_by(node)}
        handed_on = {
            id(item) for node in (self.node, *self.others, *nodes) for item in self._handed_on(node)
        }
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
        """What the line's new values may be made from. An empty list is made from nothing."""
        if any(isinstance(node, ast.List) and not node.elts for node in self.nodes):
            return frozenset()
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
        nodes = self.nodes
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
                statement = self._statements.setdefault(
                    node.lineno, Statement(node, loop, function)
                )
                if isinstance(statement.node, ast.FunctionDef) and statement.node is not node:
                    statement = self._statements[node.lineno] = Statement(node, loop, function)
                elif statement.node is not node:
                    statement.others.append(node)
                heads = (part for part in ast.iter_child_nodes(node) if isinstance(part, ast.expr))
                ends = [part.end_lineno or 0 for part in heads]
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
