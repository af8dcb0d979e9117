"""Finding the functions in a C or C++ program, and analysing each as Python's are analysed.

We parse the preprocessor's output, because macros such as `rep(i, n)` hide whole loops.
"""

import ast
import re
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path

import tree_sitter_cpp
from tree_sitter import Language, Node, Parser

from explorer.source_files import source_text
from explorer.user_code.debug.cpp.translate_expressions import part, parts
from explorer.user_code.debug.cpp.translate_statements import (
    ArrayFacts,
    StatementTranslator,
    declared_name,
)
from explorer.user_code.debug.expressions import called_name, code_of, dotted_name
from explorer.user_code.debug.index_analysis import FunctionAnalysis, IndexAnalysis
from explorer.user_code.debug.source_analysis import Statements
from explorer.user_code.programs.build import Program

_LAMBDA = "operator()"
"""The name under which gdb knows a lambda."""
_LINE_MARKER = re.compile(r'# (\d+) "(.*)"')
_ALLOCATES = re.compile(r"alloc ?\(|\bnew\b.*\[")
_ARRAYS = "array_declarator", "pointer_declarator"
_PRODUCTS = "operator*", "operator^", "operator%", "operator&", "operator|", "operator/"


@dataclass(eq=False)
class CppFunction:
    """A function, a method or a lambda, with all that its source shows."""

    analysis: FunctionAnalysis
    statements: Statements
    facts: ArrayFacts
    lines: range
    is_lambda: bool

    @cached_property
    def names(self) -> set[str]:
        """The names that the function uses, and those of the lists that its integers index."""
        used = {node.id for node in self.analysis.nodes if isinstance(node, ast.Name)}
        return used.union(*self.analysis.indices.values())

    @cached_property
    def subscripted(self) -> set[str]:
        """The names that it uses as arrays."""
        nodes = self.analysis.nodes
        used = {dotted_name(node.value) for node in nodes if isinstance(node, ast.Subscript)}
        for node in nodes:
            if isinstance(node, ast.Assign) and _ALLOCATES.search(code_of(node.value)):
                used.add(dotted_name(node.targets[0]))
        return used | {counter.array for counter in self.facts.counters}


class CppSource:
    """The functions of a program's own files."""

    def __init__(self, program: Program) -> None:
        parser = Parser(Language(tree_sitter_cpp.language()))
        self._found: list[tuple[Path, ast.FunctionDef, ArrayFacts, bool]] = []
        self._arrays: set[str] = set()
        """The names that are declared anywhere as an array or a pointer."""
        for file, lines in _expanded_files(program).items():
            self._file, self._expanded, self._written = file, lines, source_text(file).split("\n")
            text = "\n".join(lines[number] for number in range(1, max(lines) + 1))
            root = parser.parse(text.encode()).root_node
            self._add_functions(root)
            self._arrays.update(map(declared_name, _outermost(root, *_ARRAYS)))
        _read_pointer_sums_as_items([node for _, node, _, _ in self._found], self._arrays)
        analysis = IndexAnalysis(ast.Module([node for _, node, _, _ in self._found], []))
        self._functions: dict[Path, list[CppFunction]] = defaultdict(list)
        for file, node, facts, is_lambda in self._found:
            span = range(node.lineno, (node.end_lineno or 0) + 1)
            function = CppFunction(
                analysis.functions[node], Statements(node), facts, span, is_lambda
            )
            self._functions[file].append(function)
            if node.name in _PRODUCTS:  # its operands are differences of points
                function.analysis.given_results.update(["this", *function.analysis.parameters])
        _mark_methods_of_results(list(analysis.functions.values()))

    def function(self, file: str, name: str, line: int) -> CppFunction | None:
        """Return the function that gdb calls `name` and says starts at `line`, if we found it."""
        own = name.rpartition("::")[2]
        around = [each for each in self._functions[Path(file).resolve()] if line in each.lines]
        alike = [f for f in around if (own == _LAMBDA if f.is_lambda else own == f.analysis.name)]
        return min(alike or around, key=lambda each: len(each.lines), default=None)

    def landmarks(self, file: Path) -> dict[str, list[int]]:
        """Return the lines of a file at which "loops" start or end, and the "ends" of functions."""
        nodes = (node for function in self._functions[file] for node in function.analysis.nodes)
        loops = [node for node in nodes if isinstance(node, ast.For | ast.While)]
        return {
            "loops": [line for loop in loops for line in (loop.lineno, loop.body[-1].lineno)],
            "ends": [function.lines[-1] for function in self._functions[file]],
        }

    def _add_functions(self, root: Node) -> None:
        for node in _outermost(root, "function_definition", "lambda_expression"):
            is_lambda = node.type == "lambda_expression"
            declarator = part(node.parent if is_lambda else node, "declarator")
            self._add_function(node, declared_name(declarator).replace(" ", ""))

    def _add_function(self, node: Node, name: str) -> None:
        translator, block = StatementTranslator(self._add_function), part(node, "body")
        lists = _outermost(part(node, "declarator"), "parameter_list")
        parameters = [ast.arg(declared_name(each)) for each in parts(next(lists, None))]
        arguments = ast.arguments([], parameters, None, [], [], None, [])
        definition = ast.FunctionDef(name or "lambda", arguments, translator.body(block), [])
        definition.lineno, definition.end_lineno = node.start_point.row + 1, node.end_point.row + 1
        for statement in ast.walk(definition):
            if isinstance(statement, ast.stmt) and statement is not definition:
                vars(statement)["text"] = self._text_of(statement)
        is_lambda = node.type == "lambda_expression"
        self._found.append((self._file, definition, translator.facts, is_lambda))
        for local_class in _outermost(block, "field_declaration_list"):
            self._add_functions(local_class)

    def _text_of(self, statement: ast.stmt) -> str:
        """Return what a step quotes for a statement: its test, or else its line as written."""
        written = "".join(self._written[statement.lineno - 1 : statement.lineno])
        written = re.sub(r"\s*(//.*|/\*.*\*/\s*)$", "", written).strip()
        if (
            isinstance(statement, ast.If | ast.While)
            and statement.body[0].lineno > statement.lineno
        ):
            return code_of(statement.test)
        return written or self._expanded[statement.lineno]


def _outermost(node: Node | None, *kinds: str) -> Iterator[Node]:
    """Yield the nodes of these kinds under a node, without looking inside them."""
    for child in parts(node):
        if child.type in kinds:
            yield child
        else:
            yield from _outermost(child, *kinds)


def _read_pointer_sums_as_items(functions: list[ast.FunctionDef], arrays: set[str]) -> None:
    """Rewrite `dist(p + i, p + j)` as `dist(p[i], p[j])`, for functions that have no loop."""

    def as_item(node: ast.expr) -> ast.expr:
        match node:
            case ast.BinOp(ast.Name(name) as array, ast.Add(), index) if name in arrays:
                return ast.copy_location(ast.Subscript(array, index, ast.Load()), node)
            case ast.BinOp(ast.BinOp() as left, op, right):
                if isinstance(item := as_item(left), ast.Subscript):
                    item.slice = ast.BinOp(item.slice, op, right)
                    return item
        return node

    loops = ast.For, ast.While
    small = {f.name for f in functions if not any(isinstance(n, loops) for n in ast.walk(f))}
    for node in [node for function in functions for node in ast.walk(function)]:
        if isinstance(node, ast.Call) and called_name(node) in small:
            node.args = list(map(as_item, node.args))


def _mark_methods_of_results(functions: list[FunctionAnalysis]) -> None:
    """Note that `this` is a result of arithmetic in a method called as `(p - q).norm()`."""
    called = {
        node.func.attr
        for function in functions
        for node in function.nodes
        if isinstance(node, ast.Call) and isinstance(node.func, ast.Attribute)
        if isinstance(node.func.value, ast.BinOp)
    }
    for function in functions:
        if function.name in called:
            function.given_results.add("this")


def _expanded_files(program: Program) -> dict[Path, dict[int, str]]:
    """Return the lines of each of the user's files by number, with their macros expanded."""
    own = {program.file, *program.headers}
    files: dict[Path, dict[int, str]] = defaultdict(lambda: defaultdict(str))
    paths: dict[str, Path] = {}
    lines, number = None, 0
    for text in program.preprocessed.read_text("utf-8", "replace").split("\n"):
        if marker := _LINE_MARKER.match(text):
            if marker[2] not in paths:
                paths[marker[2]] = (program.file.parent / marker[2]).resolve()
            lines = files[paths[marker[2]]] if paths[marker[2]] in own else None
            number = int(marker[1])
        elif lines is not None:
            lines[number] += "" if text.lstrip().startswith("#") else f" {text}"
            number += 1
    return {file: lines for file, lines in files.items() if lines}
