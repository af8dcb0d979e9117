"""The generator of the film's types for JavaScript. Run it with `python -m tools.film_types`.

Each TypedDict in `explorer/films/film.py` becomes a TypeScript interface, each alias becomes a
type, and docstrings become doc comments. The types describe the JSON that `film.encode` writes.

The generator reads the source code, because Python does not keep the docstrings of fields.
"""

import ast
import inspect
import json
from collections.abc import Iterator
from itertools import pairwise
from pathlib import Path
from types import EllipsisType, GenericAlias

from explorer.films import film

COMMAND = "python -m tools.film_types"
OUTPUT = Path(__file__).resolve().parents[1] / "assets/player/film-types.d.ts"

_HEADER = f"""\
// Generated from explorer/films/film.py by `{COMMAND}`. Do not edit.
//
// These types describe a film's JSON as the browser receives it. (The class Film in film.js wraps
// that JSON and unpacks its arrays.) Use them in JSDoc: @param {{import("./film-types").Film}} film

/** A NumPy array. `base64` holds its numbers as little-endian bytes, row by row. */
export interface PackedArray<Dtype extends string> {{
  dtype: Dtype;
  base64: string;
}}
"""
_SIMPLE_TYPES = {
    "bool": "boolean",
    "int": "number",
    "float": "number",
    "str": "string",
    "Any": "unknown",
}
_DTYPES = ("float32", "float64", "uint8", "uint16")  # the ones that film.js can unpack


def generate(source: str) -> str:
    """Return the TypeScript declarations for the source code of `film.py`.

    Raise ValueError if the source has a class or an annotation that cannot be translated.
    """
    declarations = [_HEADER]
    declared: set[str] = set()
    for statement, docstring in _with_docstrings(ast.parse(source).body):
        match statement:
            case ast.ClassDef():
                declarations.append(_interface(statement, declared))
                declared.add(statement.name)
            case ast.Assign([ast.Name(name)], value) if not name.isupper():  # not a constant
                definition = f"export type {name} = {_translate(value, declared)};\n"
                declarations.append(_doc_comment(docstring) + definition)
                declared.add(name)
    return "\n".join(declarations)


def _interface(node: ast.ClassDef, declared: set[str]) -> str:
    """Return the TypeScript interface for a TypedDict."""
    if [ast.unparse(base) for base in node.bases] != ["TypedDict"] or node.keywords:
        raise ValueError(f"{node.name} must be a plain TypedDict, with no other base or option.")
    text = _doc_comment(ast.get_docstring(node)) + f"export interface {node.name} {{\n"
    for statement, docstring in _with_docstrings(node.body):
        match statement:
            case ast.AnnAssign(ast.Name(name), ast.Subscript(ast.Name("NotRequired"), annotation)):
                field = f"{name}?: {_translate(annotation, declared)}"
            case ast.AnnAssign(ast.Name(name), annotation):
                field = f"{name}: {_translate(annotation, declared)}"
            case _:
                continue
        text += _doc_comment(docstring, indent="  ") + f"  {field};\n"
    return text + "}\n"


def _translate(annotation: ast.expr, declared: set[str]) -> str:
    """Return the TypeScript type for a Python annotation. `declared` names the earlier types."""

    def array_of(element: ast.expr) -> str:
        text = _translate(element, declared)
        return f"({text})[]" if " | " in text else f"{text}[]"

    match annotation:
        case ast.Constant(None):
            return "null"
        case ast.Name(name) if name in _SIMPLE_TYPES:
            return _SIMPLE_TYPES[name]
        case ast.Name(name) if name in declared:
            return name
        case ast.Name(name) if isinstance(imported := getattr(film, name, None), GenericAlias):
            # An alias from another module is written out in full.
            return _translate(ast.parse(str(imported), mode="eval").body, declared)
        case ast.BinOp(left, ast.BitOr(), right):
            return f"{_translate(left, declared)} | {_translate(right, declared)}"
        case ast.Subscript(ast.Name("list"), element):
            return array_of(element)
        case ast.Subscript(ast.Name("tuple"), ast.Tuple([item, ast.Constant(EllipsisType())])):
            return array_of(item)
        case ast.Subscript(ast.Name("tuple"), ast.Tuple(elements)):
            return f"[{', '.join(_translate(element, declared) for element in elements)}]"
        case ast.Subscript(ast.Name("dict"), ast.Tuple([ast.Name("str"), value])):
            return f"Record<string, {_translate(value, declared)}>"
        case ast.Subscript(ast.Name("Literal"), values):
            literals = values.elts if isinstance(values, ast.Tuple) else [values]
            return " | ".join(json.dumps(ast.literal_eval(literal)) for literal in literals)
        case ast.Subscript(ast.Name("NDArray"), dtypes):
            names = [name.removeprefix("np.") for name in ast.unparse(dtypes).split(" | ")]
            if all(name in _DTYPES for name in names):
                return f"PackedArray<{' | '.join(map(json.dumps, names))}>"
    raise ValueError(f"There is no TypeScript type for the annotation {ast.unparse(annotation)}.")


def _with_docstrings(body: list[ast.stmt]) -> Iterator[tuple[ast.stmt, str | None]]:
    """Yield each statement with the string that follows it, which is how a field is documented."""
    for statement, following in pairwise([*body, ast.Pass()]):
        match following:
            case ast.Expr(ast.Constant(str(docstring))):
                yield statement, inspect.cleandoc(docstring)
            case _:
                yield statement, None


def _doc_comment(docstring: str | None, indent: str = "") -> str:
    """Return a docstring as a `/** … */` comment, or "" if there is no docstring."""
    if not docstring:
        return ""
    lines = docstring.replace("*/", "*\\/").splitlines()
    if len(lines) == 1:
        return f"{indent}/** {lines[0]} */\n"
    body = "".join(f"{indent} * {line}".rstrip() + "\n" for line in lines)
    return f"{indent}/**\n{body}{indent} */\n"


if __name__ == "__main__":
    OUTPUT.write_text(generate(inspect.getsource(film)), encoding="utf-8", newline="\n")
