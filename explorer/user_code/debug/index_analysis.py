"""Which of a file's names hold indices, and into which lists.

An integer rarely indexes the input: it indexes a hull, or a sorted copy. Only the source says
which. A subscript such as `hull[j]` is the evidence, and it spreads along assignments and calls.
"""

import ast
from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import cached_property

_KEEP_THEIR_ITEMS = {"sorted", "list", "tuple", "set", "reversed", "deque", "min", "max", "int"}
_KEEP_THEIR_ITEMS |= {"combinations", "permutations", "product", "pairwise", "zip", "array"}
_RESULT = "return"

Uses = dict[str, list[int]]
"""For each list that a name indexes, the lines that say so."""


@dataclass(frozen=True)
class Window:
    """The part of a list that a call works on, when it is given the whole and two ends."""

    whole: str
    start: ast.expr
    stop: ast.expr

    @cached_property
    def name(self) -> str:
        return f"{self.whole}[{ast.unparse(self.start)}:{ast.unparse(self.stop)}]"


@dataclass(eq=False)
class Function:
    node: ast.FunctionDef
    indices: dict[str, Uses] = field(default_factory=dict)

    @cached_property
    def nodes(self) -> list[ast.AST]:
        """With its lambdas and comprehensions, but not its inner functions."""
        found: list[ast.AST] = list(self.node.body)
        for node in found:
            if not isinstance(node, ast.FunctionDef | ast.ClassDef):
                found.extend(ast.iter_child_nodes(node))
        return found

    @cached_property
    def kinds(self) -> set[type]:
        return set(map(type, self.nodes))

    @cached_property
    def parameters(self) -> list[str]:
        return [argument.arg for argument in self.node.args.posonlyargs + self.node.args.args]

    @cached_property
    def is_recursive(self) -> bool:
        return any(_callee(node) == self.node.name for node in self.nodes)

    @cached_property
    def computed(self) -> set[str]:
        """Names given a result of arithmetic: a vector or a cell equals a point only by chance."""
        found: set[str] = set()
        for target, value in _assignments(self.nodes):
            if any(isinstance(item, ast.BinOp) for item in getattr(value, "elts", [value])):
                found.add(dotted_name(target) or "")
        return found

    @cached_property
    def unpacked(self) -> list[tuple[str, str]]:
        """The names that may be a point's x and y, since they are set together."""
        found = []
        for node in self.nodes:
            match node:
                case ast.Tuple([ast.Name(x), ast.Name(y), *_], ast.Store()):
                    if not {x, y} & self.indices.keys():
                        found.append((x, y))
        return found

    @cached_property
    def index_slots(self) -> dict[str, tuple[list[int], str]]:
        """For a name such as the `best` of `best = d, i, j`: where its indices are, and whose."""
        found = {}
        for target, value in _assignments(self.nodes):
            for node in ast.walk(value):
                items = node.elts if isinstance(node, ast.Tuple) and len(node.elts) == 3 else []
                uses = [self.indices.get(dotted_name(item) or "") for item in items]
                if len(slots := [slot for slot, lists in enumerate(uses) if lists]) == 2:
                    found[dotted_name(target) or ""] = slots, next(iter(uses[slots[0]] or ()))
        return found

    @cached_property
    def windows(self) -> list[Window]:
        found = []
        for node in self.nodes:
            match node:
                case ast.Subscript(whole, ast.Slice(ast.expr() as start, ast.expr() as stop)):
                    found.append(Window(dotted_name(whole) or "", start, stop))
                case ast.For(ast.Name(i), steps) | ast.comprehension(ast.Name(i), steps):
                    ends = getattr(steps, "args", []) if _callee(steps) == "range" else []
                    within = ast.walk(node) if isinstance(node, ast.For) else self.nodes
                    found += [
                        Window(dotted_name(use.value) or "", *ends)
                        for use in within
                        if len(ends) == 2 and isinstance(use, ast.Subscript)
                        if dotted_name(use.slice) == i
                    ]
        return [window for window in found if self._is_given(window.start, window.stop)]

    def lists_indexed_by(self, name: str, set_at: int) -> list[str]:
        """The likeliest first. A counter is reused, so the loop that set it says what it is now."""
        uses, loops = self.indices.get(name, {}), self._loops.get(name, {})
        if len(loops) > 1 and set_at in loops:
            return [
                w for w, lines in uses.items() if any(set_at <= n <= loops[set_at] for n in lines)
            ]
        return sorted(uses, key=lambda w: min((n < set_at, abs(n - set_at)) for n in uses[w]))

    @cached_property
    def _loops(self) -> dict[str, dict[int, int]]:
        """For each name, the first and last lines of the loops that count with it."""
        found: dict[str, dict[int, int]] = {}
        for node in self.nodes:
            if isinstance(node, ast.For):
                for name in _carriers(node.target):
                    found.setdefault(name, {})[node.lineno] = node.end_lineno or node.lineno
        return found

    def _is_given(self, start: ast.expr, stop: ast.expr) -> bool:
        ends = [{n.id for n in ast.walk(end) if isinstance(n, ast.Name)} for end in (start, stop)]
        return all(ends) and not ends[0] & ends[1] and ends[0] | ends[1] <= {*self.parameters}


class Indexing:
    def __init__(self, tree: ast.AST) -> None:
        functions = [Function(n) for n in ast.walk(tree) if isinstance(n, ast.FunctionDef)]
        self._by_name = {function.node.name: function for function in functions}
        self._by_line = {
            min([f.node.lineno, *(node.lineno for node in f.node.decorator_list)]): f
            for f in functions
        }
        self._grew = True
        while self._grew:
            self._grew = False
            for function in functions:
                self._spread(function)

    def function(self, line: int, *, within: bool = False) -> Function | None:
        """The one that starts at a line, or the innermost that the line is within."""
        if within:
            starts = [s for s, f in self._by_line.items() if s <= line <= (f.node.end_lineno or 0)]
            line = max(starts, default=0)
        return self._by_line.get(line)

    def _spread(self, function: Function) -> None:
        for node in function.nodes:
            if isinstance(node, ast.Subscript) and (whole := dotted_name(node.value)):
                index = node.slice.elts[0] if getattr(node.slice, "elts", None) else node.slice  # type: ignore[attr-defined]
                while isinstance(index, ast.BinOp) and not isinstance(index.op, ast.FloorDiv):
                    index = index.left  # the j of hull[(j + 1) % n]
                for name in _carriers(index):
                    self._learn(function, name, {whole: [node.lineno]})
            elif isinstance(node, ast.Call) and (callee := self._by_name.get(_callee(node))):
                for parameter, argument in _arguments(node, callee).items():
                    for name in _carriers(argument):
                        uses = _seen_by_caller(callee.indices.get(parameter, {}), node, callee)
                        self._learn(function, name, uses)
                        self._learn(callee, parameter, function.indices.get(name, {}))
            elif isinstance(node, ast.For) and _callee(node.iter) == "enumerate":
                for name, whole in zip(_carriers(node.target), _listed(node.iter), strict=False):
                    self._learn(function, name, {whole: [node.lineno]})
        for target, value in _flows(function.nodes):
            self._flow(function, list(_carriers(target)), value)

    def _flow(self, function: Function, targets: list[str], value: ast.expr) -> None:
        sources, line = list(_carriers(value)), getattr(value, "lineno", 0)
        known = [function.indices.get(name, {}) for name in sources]
        if isinstance(value, ast.Call) and (callee := self._by_name.get(_callee(value))):
            known = [_seen_by_caller(callee.indices.get(_RESULT, {}), value, callee)]
            if len(targets) == 1:
                self._learn(callee, _RESULT, function.indices.get(targets[0], {}))
        for target in targets:
            for name in sources:  # what an index is made from is an index
                self._learn(function, name, function.indices.get(target, {}))
            if all(known) and (len(targets) == 1 or sources):
                for uses in known:
                    self._learn(function, target, {whole: [line] for whole in uses})

    def _learn(self, function: Function, name: str, uses: Uses) -> None:
        for whole, lines in list(uses.items()):
            noted = function.indices.setdefault(name, {}).setdefault(whole, [])
            if new := [line for line in lines if line not in noted]:
                noted += new
                self._grew = True


def dotted_name(node: ast.AST) -> str | None:
    """`hull` or `self.hull`."""
    if isinstance(node, ast.Attribute) and (owner := dotted_name(node.value)):
        return f"{owner}.{node.attr}"
    return node.id if isinstance(node, ast.Name) else None


def _callee(node: ast.AST) -> str:
    return (dotted_name(node.func) or "").rpartition(".")[2] if isinstance(node, ast.Call) else ""


def _listed(call: ast.AST) -> list[str]:
    """The name of the only argument."""
    arguments = getattr(call, "args", [])
    return [dotted_name(arguments[0]) or ""] if len(arguments) == 1 else []


def _arguments(call: ast.Call, callee: Function) -> dict[str, ast.expr]:
    parameters = callee.parameters[callee.parameters[:1] in (["self"], ["cls"]) :]
    return dict(zip(parameters, call.args, strict=False))


def _seen_by_caller(uses: Uses, call: ast.Call, callee: Function) -> Uses:
    given = {name: dotted_name(value) for name, value in _arguments(call, callee).items()}
    return {given.get(whole) or whole: [call.lineno] for whole in uses}


def _carriers(node: ast.AST) -> Iterator[str]:
    """The names whose values, or whose items, an expression passes on unchanged."""
    parts: list[ast.expr] = []
    match node:
        case ast.Name() | ast.Attribute():
            yield from filter(None, [dotted_name(node)])
        case ast.Tuple(items) | ast.List(items):
            parts = items
        case ast.Subscript(inner) | ast.Starred(inner) | ast.ListComp(inner):
            parts = [inner]
        case ast.IfExp(_, one, other):
            parts = [one, other]
        case ast.BinOp(ast.Subscript(slice=ast.Slice()) as one, ast.Add(), other):
            parts = [one, other]
        case ast.Call(args=arguments) if _callee(node) in _KEEP_THEIR_ITEMS:
            parts = arguments[:1]
    for part in parts:
        yield from _carriers(part)


def _assignments(nodes: list[ast.AST]) -> Iterator[tuple[ast.expr, ast.expr]]:
    for node in nodes:
        if isinstance(node, ast.Assign):
            for target in node.targets:
                if isinstance(target, ast.Tuple) and isinstance(node.value, ast.Tuple):
                    yield from zip(target.elts, node.value.elts, strict=False)
                else:
                    yield target, node.value
        elif isinstance(node, ast.AnnAssign | ast.NamedExpr) and node.value:
            yield node.target, node.value


def _flows(nodes: list[ast.AST]) -> Iterator[tuple[ast.expr, ast.expr]]:
    """Each target, with an expression whose value or items go into it."""
    for target, value in _assignments(nodes):
        yield target, value
        yield from ((target, key) for key in _sort_keys(value))
    for node in nodes:
        match node:
            case ast.For(target, items) | ast.comprehension(target, items):
                yield target, items
            case ast.Call(ast.Attribute(target, "append" | "appendleft" | "add"), [item]):
                yield target, item
            case ast.Call(ast.Attribute(target, "sort")):
                yield from ((target, key) for key in _sort_keys(node))
            case ast.Return(ast.expr() as value):
                yield ast.Name(_RESULT), value


def _sort_keys(call: ast.AST) -> Iterator[ast.expr]:
    """The i of `sorted(range(n), key=lambda i: points[i])`."""
    for keyword in getattr(call, "keywords", []):
        if isinstance(keyword.value, ast.Lambda):
            yield from (ast.Name(argument.arg) for argument in keyword.value.args.args[:1])
