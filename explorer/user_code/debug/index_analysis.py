"""Static analysis of which variables in a file hold indices, and into which lists.

An integer rarely indexes the input itself. More often it indexes a hull or a sorted copy, and only
the source can tell which. A subscript such as `hull[j]` shows that j indexes `hull`. That fact is
then propagated through assignments and calls, until nothing changes.
"""

import ast
import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import cached_property

from explorer.user_code.debug.expressions import called_name, code_of, dotted_name

_PASS_THROUGH_CALLS = {"sorted", "list", "tuple", "set", "reversed", "deque", "min", "max", "int"}
_PASS_THROUGH_CALLS |= {"combinations", "permutations", "product", "pairwise", "zip", "array"}
NESTED = ast.ListComp, ast.SetComp, ast.DictComp, ast.GeneratorExp, ast.Lambda
"""The kinds of expression that have variables of their own."""
_RESULT = "return"
"""The name under which a function's return value is analysed."""
_Y_THEN_X = re.compile(
    r"\S*(\by|\.second|\.imag\(?\)?|\[1\])(\[.*\])?, \S*(\bx|\.first|\.real|\[0\])"
)

Uses = dict[str, list[int]]
"""The lists that one variable indexes, each with the line numbers that show this."""


@dataclass(frozen=True)
class ListSlice:
    """The part of a list that a function works on, when it gets the list and two bounds."""

    whole: str
    start: ast.expr
    stop: ast.expr

    @cached_property
    def names(self) -> list[set[str]]:
        """The names in each of the two bounds."""
        ends = self.start, self.stop
        return [{node.id for node in ast.walk(end) if isinstance(node, ast.Name)} for end in ends]

    @cached_property
    def name(self) -> str:
        return f"{self.whole}[{code_of(self.start)}:{code_of(self.stop)}]"


@dataclass(eq=False)
class FunctionAnalysis:
    """What the source of one function shows about its variables."""

    node: ast.FunctionDef | ast.Module
    indices: dict[str, Uses] = field(default_factory=dict)
    """The lists that each variable indexes, by the variable's name."""
    given_results: set[str] = field(default_factory=set)
    """The parameters to which some call passes a result of arithmetic."""
    returns_bounds: bool = False
    """Whether a caller uses what the function returns as the bounds of a slice or a range."""

    @property
    def name(self) -> str:
        return getattr(self.node, "name", "")

    @cached_property
    def nodes(self) -> list[ast.AST]:
        """The nodes of the body, including lambdas and comprehensions but not inner functions."""
        found: list[ast.AST] = list(self.node.body)
        for node in found:
            if not isinstance(node, ast.FunctionDef | ast.ClassDef):
                found.extend(ast.iter_child_nodes(node))
        return found

    @cached_property
    def parameters(self) -> list[str]:
        if isinstance(self.node, ast.Module):
            return []
        return [argument.arg for argument in self.node.args.posonlyargs + self.node.args.args]

    @cached_property
    def is_recursive(self) -> bool:
        return bool(self.name) and any(called_name(node) == self.name for node in self.nodes)

    @cached_property
    def computed(self) -> set[str]:
        """The names assigned a result of arithmetic, which equals an input point only by chance."""
        assignments = _assignments(self.nodes)
        return {dotted_name(target) for target, value in assignments if _is_computed(value)}

    @cached_property
    def bounds(self) -> set[str]:
        """The names in the bounds of a slice or a range. They are not coordinates."""
        ends: list[ast.AST] = []
        for node in self.nodes:
            match node:
                case ast.Slice():
                    ends.append(node)
                case ast.Call(ast.Name("range"), arguments):
                    ends += arguments
        return {name for end in ends for name in _names_in_arithmetic(end)}

    @cached_property
    def cycles(self) -> set[str]:
        """The lists that are indexed with a remainder, as in `hull[(j + 1) % n]`."""
        found = set()
        for node in self.nodes:
            match node:
                case ast.Subscript(whole, ast.BinOp(op=ast.Mod())):
                    found.add(dotted_name(whole))
        return found

    @cached_property
    def swapped(self) -> set[str]:
        """The collections that get points as (y, x), as in a sweep, and the names of items."""
        flows = list(_data_flows(self.nodes))
        found = {
            dotted_name(target)
            for target, value in flows
            if isinstance(value, ast.Tuple) and _Y_THEN_X.match(", ".join(map(code_of, value.elts)))
        }
        for target, value in flows * 2:  # twice, for the item of an iterator
            owner = dotted_name(getattr(value, "func", value)).partition(".")[0]
            if isinstance(target, ast.Name) and owner in found - {""}:
                found.add(target.id)
        return found

    @cached_property
    def unpacked(self) -> list[tuple[str, str]]:
        """The pairs of names that are unpacked together, and so may be a point's x and y."""
        found = []
        for node in self.nodes:
            match node:
                case ast.Tuple([ast.Name(x), ast.Name(y), *_], ast.Store()):
                    if not {x, y} & (self.indices.keys() | self.bounds):
                        found.append((x, y))
        return found

    @cached_property
    def index_slots(self) -> dict[str, tuple[list[int], str]]:
        """The variables that hold a triple with two indices, as after `best = d, i, j`.

        Each maps to the positions of the two indices in the triple, and the list that they index.
        """
        found = {}
        for target, value in _assignments(self.nodes):
            for node in ast.walk(value):
                items = node.elts if isinstance(node, ast.Tuple) and len(node.elts) == 3 else []
                uses = [self.indices.get(dotted_name(item)) for item in items]
                if len(slots := [slot for slot, lists in enumerate(uses) if lists]) == 2:
                    found[dotted_name(target)] = slots, next(iter(uses[slots[0]] or ()))
        return found

    @cached_property
    def slices(self) -> list[ListSlice]:
        """The slices and ranges of lists whose bounds are parameters, or are unpacked together."""
        found = []
        for node in self.nodes:
            match node:
                case ast.Subscript(whole, ast.Slice(ast.expr() as start, ast.expr() as stop)):
                    found.append(ListSlice(dotted_name(whole), start, stop))
                case ast.For(ast.Name(i), steps) | ast.comprehension(ast.Name(i), steps):
                    ends = getattr(steps, "args", []) if called_name(steps) == "range" else []
                    within = ast.walk(node) if isinstance(node, ast.For) else self.nodes
                    found += [
                        ListSlice(dotted_name(use.value), *ends)
                        for use in within
                        if len(ends) == 2 and isinstance(use, ast.Subscript)
                        if dotted_name(use.slice) == i
                    ]
        unpacked = [
            {dotted_name(item) for item in target.elts}
            for target, _ in _assignments(self.nodes)
            if isinstance(target, ast.Tuple)
        ]
        given = [{*self.parameters}, *unpacked]
        return [part for part in found if any(_are_bounds_from(part, names) for names in given)]

    def is_small_helper(self, *, given_a_list: bool) -> bool:
        """Return whether the function is a helper, such as a distance, that can be stepped over."""
        kinds = set(map(type, self.nodes))
        if kinds & {ast.For, ast.While} or self.is_recursive:
            return False
        return not (given_a_list and kinds & {*NESTED, ast.Slice})

    def lists_indexed_by(self, name: str, set_at: int) -> list[str]:
        """Return the lists that a variable may index, with the likeliest first.

        `set_at` is the line that last assigned the variable. If several loops reuse the variable,
        only its uses in the loop at that line count.
        """
        uses, loops = self.indices.get(name, {}), self._loops.get(name, {})
        last = loops[set_at] if len(loops) > 1 and set_at in loops else None
        lists = [w for w in uses if last is None or any(set_at <= n <= last for n in uses[w])]

        def distance(whole: str) -> tuple[bool, int, bool]:
            """A use soon after the assignment counts most, and then one as `whole[name]`."""
            return min(
                (line < set_at, abs(line - set_at), (whole, name, line) not in self._subscripts)
                for line in uses[whole]
            )

        return sorted(lists, key=distance)

    @cached_property
    def _subscripts(self) -> set[tuple[str, str, int]]:
        """The list, the index and the line of each expression such as `hull[j]`."""
        nodes = (node for node in self.nodes if isinstance(node, ast.Subscript))
        return {(dotted_name(node.value), dotted_name(node.slice), node.lineno) for node in nodes}

    @cached_property
    def _loops(self) -> dict[str, dict[int, int]]:
        """For each loop variable, the last line of each of its loops, keyed by the first line."""
        found: dict[str, dict[int, int]] = {}
        for node in self.nodes:
            if isinstance(node, ast.For):
                for name in _passed_names(node.target):
                    found.setdefault(name, {})[node.lineno] = node.end_lineno or node.lineno
        return found


class IndexAnalysis:
    """The index analysis of all the functions in one file."""

    def __init__(self, tree: ast.Module) -> None:
        definitions = [node for node in ast.walk(tree) if isinstance(node, ast.FunctionDef)]
        self.functions = {node: FunctionAnalysis(node) for node in definitions}
        self.script = FunctionAnalysis(tree)
        """The analysis of the file's top-level statements."""
        functions = [*self.functions.values(), self.script]
        self._by_name = {node.name: self.functions[node] for node in definitions}
        self._by_line = {
            min([node.lineno, *(each.lineno for each in node.decorator_list)]): node
            for node in definitions
        }
        self._changed = True
        while self._changed:
            self._changed = False
            for function in functions:
                self._scan(function)

    def function(self, line: int, *, within: bool = False) -> FunctionAnalysis | None:
        """Return the function that starts at `line`, or with `within` the innermost around it."""
        if within:
            starts = [s for s, node in self._by_line.items() if s <= line <= (node.end_lineno or 0)]
            if not starts:
                return self.script
            line = max(starts)
        return self.functions[self._by_line[line]] if line in self._by_line else None

    def _scan(self, function: FunctionAnalysis) -> None:
        """Make one pass over a function, and record each use of an index that it shows."""
        for node in function.nodes:
            if isinstance(node, ast.Subscript) and (whole := dotted_name(node.value)):
                index = node.slice.elts[0] if getattr(node.slice, "elts", None) else node.slice  # type: ignore[attr-defined]
                while isinstance(index, ast.BinOp) and not isinstance(index.op, ast.FloorDiv):
                    index = index.left  # the j of hull[(j + 1) % n]
                for name in _passed_names(index):
                    self._add_uses(function, name, {whole: [node.lineno]})
            elif isinstance(node, ast.Call) and (callee := self._by_name.get(called_name(node))):
                for parameter, argument in _arguments(node, callee).items():
                    if isinstance(argument, ast.BinOp):
                        callee.given_results.add(parameter)
                    for name in _passed_names(argument):
                        uses = _in_caller_names(callee.indices.get(parameter, {}), node, callee)
                        self._add_uses(function, name, uses)
                        self._add_uses(callee, parameter, function.indices.get(name, {}))
            elif isinstance(node, ast.For) and called_name(node.iter) == "enumerate":
                counters, lists = _passed_names(node.target), _only_argument(node.iter)
                for name, whole in zip(counters, lists, strict=False):
                    self._add_uses(function, name, {whole: [node.lineno]})
        for target, value in _data_flows(function.nodes):
            self._propagate(function, list(_passed_names(target)), value)

    def _propagate(self, function: FunctionAnalysis, targets: list[str], value: ast.expr) -> None:
        """Propagate what is known about indices both ways across an assignment."""
        sources, line = list(_passed_names(value)), getattr(value, "lineno", 0)
        known = [function.indices.get(name, {}) for name in sources]
        if isinstance(value, ast.Call) and (callee := self._by_name.get(called_name(value))):
            known = [_in_caller_names(callee.indices.get(_RESULT, {}), value, callee)]
            callee.returns_bounds |= len(targets) > 1 and {*targets} <= function.bounds
            if len(targets) == 1:
                self._add_uses(callee, _RESULT, function.indices.get(targets[0], {}))
        for target in targets:
            for name in sources:  # a name that is copied into an index is an index too
                self._add_uses(function, name, function.indices.get(target, {}))
            if all(known) and (len(targets) == 1 or sources):
                for uses in known:
                    self._add_uses(function, target, {whole: [line] for whole in uses})

    def _add_uses(self, function: FunctionAnalysis, name: str, uses: Uses) -> None:
        """Record that a variable indexes these lists, and note whether anything was new."""
        for whole, lines in list(uses.items()):
            noted = function.indices.setdefault(name, {}).setdefault(whole, [])
            if new := [line for line in lines if line not in noted]:
                noted += new
                self._changed = True


def _is_computed(value: ast.expr) -> bool:
    return any(isinstance(item, ast.BinOp) for item in getattr(value, "elts", [value]))


def _names_in_arithmetic(node: ast.AST) -> Iterator[str]:
    """Yield the names that a slice or a sum uses as numbers: `hi` in `hi + 1`, but not `len(p)`."""
    if isinstance(node, ast.Name):
        yield node.id
    for part in ast.iter_child_nodes(node) if isinstance(node, ast.Slice | ast.BinOp) else ():
        yield from _names_in_arithmetic(part)


def _are_bounds_from(part: ListSlice, names: set[str]) -> bool:
    """Return whether each bound of a slice uses only these names, and the two share none."""
    start, stop = part.names
    return bool(start and stop) and not start & stop and start | stop <= names


def _only_argument(call: ast.AST) -> list[str]:
    """Return a list with the name of a call's only argument, or [] unless it has exactly one."""
    arguments = getattr(call, "args", [])
    return [dotted_name(arguments[0])] if len(arguments) == 1 else []


def _arguments(call: ast.Call, callee: FunctionAnalysis) -> dict[str, ast.expr]:
    """Return a call's positional arguments, keyed by the names of the callee's parameters."""
    parameters = callee.parameters[callee.parameters[:1] in (["self"], ["cls"]) :]
    return dict(zip(parameters, call.args, strict=False))


def _in_caller_names(uses: Uses, call: ast.Call, callee: FunctionAnalysis) -> Uses:
    """Translate the callee's names for lists into the names that the caller passed."""
    given = {name: dotted_name(value) for name, value in _arguments(call, callee).items()}
    return {given.get(whole) or whole: [call.lineno] for whole in uses}


def _passed_names(node: ast.AST) -> Iterator[str]:
    """Yield the names whose values, or whose items, an expression passes on unchanged."""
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
        case ast.Call(args=arguments) if called_name(node) in _PASS_THROUGH_CALLS:
            parts = arguments[:1]
    for part in parts:
        yield from _passed_names(part)


def _assignments(nodes: list[ast.AST]) -> Iterator[tuple[ast.expr, ast.expr]]:
    """Yield (target, value) for each assignment, splitting `a, b = c, d` into two."""
    for node in nodes:
        if isinstance(node, ast.Assign):
            for target in node.targets:
                if isinstance(target, ast.Tuple) and isinstance(node.value, ast.Tuple):
                    yield from zip(target.elts, node.value.elts, strict=False)
                else:
                    yield target, node.value
        elif isinstance(node, ast.AnnAssign | ast.NamedExpr) and node.value:
            yield node.target, node.value


def _data_flows(nodes: list[ast.AST]) -> Iterator[tuple[ast.expr, ast.expr]]:
    """Yield (target, value) wherever a value or its items go into a variable.

    This covers assignments, loops, `append`, sort keys and `return`.
    """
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
    """Yield the parameter of a call's lambda: the i of `sorted(order, key=lambda i: points[i])`."""
    for keyword in getattr(call, "keywords", []):
        if isinstance(keyword.value, ast.Lambda):
            yield from (ast.Name(argument.arg) for argument in keyword.value.args.args[:1])
