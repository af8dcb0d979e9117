"""Finding the code that a command line names: a function, or a source file to build and run."""

import ast
from pathlib import Path

from explorer.errors import explain
from explorer.source_files import read_source, source_text
from explorer.user_code.find_function import Target, guess_function, reads_standard_input
from explorer.user_code.programs.build import Program, build, is_source_file


def find_code(name: str) -> Target | Program:
    """Return the function that `FILE:FUNCTION` names, or the program in `FILE`, freshly built.

    A Python file that reads no input is not a program. Its likeliest function is chosen instead.
    """
    file = Path(name)
    if file.suffix in (".py", ".ipynb"):
        try:
            tree = ast.parse(read_source(file), name)
        except SyntaxError as error:
            raise ValueError(explain(error, file)) from None
        if not _is_script(file, tree):
            return Target(file.resolve(), guess_function(tree))
    return build(file) if is_source_file(name) else Target.parse(name)


def names_a_program(name: str) -> bool:
    """Return whether the value of `--plugin` is a whole program, not a plug-in or a function."""
    if not name.endswith(".py"):
        return is_source_file(name)
    source = source_text(Path(name))
    return reads_standard_input(source) and "algorithms" not in source


def _is_script(file: Path, tree: ast.Module) -> bool:
    """Return whether running the file would read standard input, as far as its source shows."""
    definitions = ast.FunctionDef, ast.ClassDef, ast.Import, ast.ImportFrom
    statements = [node for node in tree.body if not isinstance(node, definitions)]
    runs = any(isinstance(node, ast.Call) for each in statements for node in ast.walk(each))
    return file.suffix == ".py" and runs and reads_standard_input(ast.unparse(tree))
