"""Static analysis of a user's file: its statements, and what each statement reads and writes.

The analysis works on Python's syntax trees. C and C++ are translated into those first.
"""

import ast
import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import cached_property

from explorer.scenes.scene import printable
from explorer.user_code.debug.expressions import called_name, code_of, dotted_name
from explorer.user_code.debug.index_analysis import NESTED
from explorer.user_code.debug.recording import Loop

_LoopNode = ast.For | ast.While
_Y_OR_CALL = re.compile(r"[yY]|imag|second|1\](?![.\[])|\w(?<!abs)\(")
_ADDING_METHODS = {"append", "appendleft", "add", "insert", "extend"}


@dataclass(frozen=True)
class Reference:
    """A name, an attribute or a subscript in a statement, whose value may be a point."""

    node: ast.expr
    text: str
    stored: bool
    """Whether the statement assigns to the expression."""
    nested: bool
    """Whether the expression uses a variable of a comprehension or a lambda."""
    passed_on: bool
    """Whether the value is passed, returned or stored unchanged.

    An index that is only used for counting does not count as a use of its point.
    """
    calls: tuple[ast.Call, ...]
    """The calls that enclose the expression, with the innermost first."""
    guards: tuple[tuple[ast.expr, bool], ...]
    """The tests on the same line that decide whether it is used, each with the result it needs."""


@dataclass(frozen=True, eq=False)
class Statement:
    """A simple statement, or the header of a compound statement such as `if` or `for`."""

    node: ast.stmt
    outer_loops: tuple[_LoopNode, ...]
    function: str
    """The name of the function that contains the statement."""
    others: list[ast.stmt] = field(default_factory=list)
    """The other statements on the same line, after a colon or a semicolon."""

    @property
    def line(self) -> int:
        return self.node.lineno

    @cached_property
    def nodes(self) -> list[ast.AST]:
        """All the nodes of the expressions in this statement and in `others`."""
        children = (c for node in (self.node, *self.others) for c in ast.iter_child_nodes(node))
        parts = (child for child in children if isinstance(child, ast.expr | ast.withitem))
        return [node for part in parts for node in ast.walk(part)]

    @cached_property
    def text(self) -> str:
        shown = self.node.test if isinstance(self.node, ast.If | ast.While) else self.node
        is_whole_line = hasattr(self.node, "text")
        return printable(
            code_of(self.node if is_whole_line else shown).partition("\n")[0].removesuffix(":"), 110
        )

    @cached_property
    def is_one_line_loop(self) -> bool:
        """Whether the line has a loop with its body on the same line."""
        return any(loop.body[0].lineno == self.line for loop in self._own_loops)

    @cached_property
    def sets_its_variables(self) -> bool:
        """Whether this is a `for` whose variables get their values during its step.

        A counting loop on one line of C++ has them already, as each step starts in its body.
        """
        counts = getattr(self.node, "counts", False) and self.is_one_line_loop
        return isinstance(self.node, ast.For) and not counts

    @cached_property
    def binds_on_one_line(self) -> bool:
        """Whether the line's first loop has its body there too, and takes items in turn."""
        first = self._own_loops[0] if self.is_one_line_loop else None
        return isinstance(first, ast.For) and not getattr(first, "counts", False)

    @cached_property
    def _own_loops(self) -> list[_LoopNode]:
        return [node for node in (self.node, *self.others) if isinstance(node, _LoopNode)]

    @cached_property
    def ifs(self) -> list[ast.If]:
        return [node for node in (self.node, *self.others) if isinstance(node, ast.If)]

    @cached_property
    def tested(self) -> frozenset[str]:
        """The names in each `if` of the line that looks at no point, but only at numbers."""
        tests = [list(ast.walk(node.test)) for node in self.ifs]
        plain = (nodes for nodes in tests if not any(map(_looks_beyond_indices, nodes)))
        return frozenset(node.id for nodes in plain for node in nodes if isinstance(node, ast.Name))

    @property
    def always_returns(self) -> bool:
        return isinstance(self.node, ast.Return)

    @cached_property
    def may_return(self) -> bool:
        return any(isinstance(node, ast.Return) for node in (self.node, *self.others))

    @cached_property
    def returns_none(self) -> bool:
        """Whether None is worth showing as what the statement returns, as it is in Python."""
        return self.always_returns and not hasattr(self.node, "text")

    @cached_property
    def yields(self) -> bool:
        return any(isinstance(node, ast.Yield | ast.YieldFrom) for node in self.nodes)

    @cached_property
    def references(self) -> list[Reference]:
        nodes = self.nodes
        bound = {name for node in nodes if isinstance(node, NESTED) for name in _bound_by(node)}
        passed_on = {
            id(item) for node in (self.node, *self.others, *nodes) for item in self._passed_on(node)
        }
        calls = [(node, {*ast.walk(node)}) for node in nodes[::-1] if isinstance(node, ast.Call)]
        branches = [
            (each.test, needed, {node for statement in body for node in ast.walk(statement)})
            for each in self.ifs
            for needed, body in ((True, each.body), (False, each.orelse))
        ]
        branches += [  # `and` and `or` stop at their first part if that decides
            (first, isinstance(each.op, ast.And), {n for part in rest for n in ast.walk(part)})
            for each in nodes
            if isinstance(each, ast.BoolOp)
            for first, *rest in [each.values]
        ]
        return [
            Reference(
                node,
                code_of(node),
                isinstance(node.ctx, ast.Store),
                any(isinstance(n, ast.Name) and n.id in bound for n in ast.walk(node)),
                id(node) in passed_on,
                tuple(call for call, inside in calls if node in inside),
                tuple((test, needed) for test, needed, inside in branches if node in inside),
            )
            for node in nodes
            if isinstance(node, ast.Name | ast.Attribute | ast.Subscript)
        ]

    @cached_property
    def reads(self) -> frozenset[str]:
        """The expressions from which the line may build values. Empty if the line contains `[]`."""
        if any(isinstance(node, ast.List) and not node.elts for node in self.nodes):
            return frozenset()
        return frozenset(reference.text for reference in self.references if not reference.stored)

    @cached_property
    def writes(self) -> list[str]:
        return [
            reference.text
            for reference in self.references
            if reference.stored and not reference.nested
        ]

    @cached_property
    def loops(self) -> tuple[Loop, ...]:
        """The loops around the line, and those that start on it, with the outermost first."""
        return tuple(map(_describe_loop, [*self.outer_loops, *self._own_loops]))

    @cached_property
    def filters_by_x(self) -> bool:
        """Whether the statement filters points by x alone, as when it builds a strip."""
        nodes = self.nodes
        tests = [test for node in nodes if isinstance(node, ast.comprehension) for test in node.ifs]
        tests += [node.test for node in self.ifs if any(_filled_collections(node))]
        return any("abs(" in ast.unparse(test) for test in tests) and not any(
            _Y_OR_CALL.search(ast.unparse(test)) for test in tests
        )

    def outcome(self, next_line: int | None) -> bool | None:
        """Return whether the statement's body was entered, given the line that ran next.

        Return None unless it is an `if`, `while` or `for` whose body starts on a later line.
        """
        if not isinstance(self.node, ast.If | ast.While | ast.For):
            return None
        first, last = self.node.body[0].lineno, self.node.body[-1].end_lineno or 0
        return None if first == self.line else first <= (next_line or 0) <= last

    def _passed_on(self, node: ast.AST) -> list[ast.expr]:
        """Return the values that a node passes on unchanged, except to `range` or a recursion."""
        match node:
            case ast.Call(args=args):
                return [] if called_name(node) in ("range", self.function) else args
            case ast.Tuple(items) | ast.List(items):
                return items
            case ast.Return(ast.expr() as value) | ast.Assign(value=value) | ast.For(value):
                return [value]
        return []


class Statements:
    """The statement at each line of a file or a function."""

    def __init__(self, tree: ast.Module | ast.FunctionDef) -> None:
        self._statements: dict[int, Statement] = {}
        self._add_statements(tree, (), getattr(tree, "name", ""))

    def at(self, line: int) -> Statement | None:
        return self._statements.get(line)

    def _add_statements(self, parent: ast.AST, loops: tuple[_LoopNode, ...], function: str) -> None:
        """Record the statements under `parent`, each under every line that it covers."""
        for node in ast.iter_child_nodes(parent):
            if isinstance(node, ast.stmt):
                new = Statement(node, loops, function)
                statement = self._statements.setdefault(node.lineno, new)
                if isinstance(statement.node, ast.FunctionDef) and statement.node is not node:
                    statement = self._statements[node.lineno] = new
                elif statement.node is not node:
                    statement.others.append(node)
                heads = (part for part in ast.iter_child_nodes(node) if isinstance(part, ast.expr))
                ends = [part.end_lineno or 0 for part in heads]
                last = max([node.lineno, *ends]) if hasattr(node, "body") else node.end_lineno
                for line in range(node.lineno, (last or node.lineno) + 1):
                    self._statements.setdefault(line, statement)
            if isinstance(node, ast.FunctionDef):
                self._add_statements(node, (), node.name)
            elif not isinstance(node, ast.expr):
                self._add_statements(
                    node, (*loops, node) if isinstance(node, _LoopNode) else loops, function
                )


def _looks_beyond_indices(node: ast.AST) -> bool:
    is_call = isinstance(node, ast.Call) and called_name(node) not in ("len", "abs", "min", "max")
    return is_call or isinstance(node, ast.Subscript | ast.Attribute)


def _describe_loop(loop: _LoopNode) -> Loop:
    targets = ast.walk(loop.target) if isinstance(loop, ast.For) else ()
    variables = tuple(node.id for node in targets if isinstance(node, ast.Name))
    filled = frozenset(_filled_collections(loop))
    return Loop(loop.lineno, loop.end_lineno or loop.lineno, filled, variables)


def _bound_by(node: ast.AST) -> Iterator[str]:
    """Yield the names that a comprehension or a lambda binds."""
    for inner in ast.walk(node):
        if isinstance(inner, ast.arg):
            yield inner.arg
        elif isinstance(inner, ast.Name) and isinstance(inner.ctx, ast.Store):
            yield inner.id


def _filled_collections(loop: ast.AST) -> Iterator[str]:
    """Yield the names of the collections to which this code adds or assigns items."""
    for node in ast.walk(loop):
        match node:
            case ast.Call(ast.Attribute(target, action)) if action in _ADDING_METHODS:
                yield dotted_name(target)
            case ast.Subscript(target, ctx=ast.Store()) | ast.AugAssign(target):
                yield dotted_name(target)
