"""The film's types for JavaScript, which are generated from `film.py`."""

import inspect

import pytest

from explorer.films import film
from tools.film_types import COMMAND, OUTPUT, generate


def declarations_for(annotation):
    return generate(f"class Sample(TypedDict):\n    field: {annotation}\n")


def test_the_generated_file_is_up_to_date():
    up_to_date = OUTPUT.read_text(encoding="utf-8") == generate(inspect.getsource(film))
    assert up_to_date, f"{OUTPUT.name} is out of date. Regenerate it with: {COMMAND}"


@pytest.mark.parametrize(
    ("annotation", "field"),
    [
        ("NotRequired[int | None]", "field?: number | null"),
        ("tuple[float, ...]", "field: number[]"),
        ("list[tuple[str, bool]]", "field: [string, boolean][]"),
        ("list[Literal['a', 'b']]", 'field: ("a" | "b")[]'),
        ("dict[str, Any]", "field: Record<string, unknown>"),
        ("NDArray[np.uint8 | np.uint16]", 'field: PackedArray<"uint8" | "uint16">'),
    ],
)
def test_an_annotation_becomes_the_type_of_its_json(annotation, field):
    assert f"  {field};\n" in declarations_for(annotation)


@pytest.mark.parametrize(
    "annotation", ["bytes", "list", "set[int]", "dict[int, str]", "NDArray[Any]", "list[Missing]"]
)
def test_an_unknown_annotation_is_an_error(annotation):
    with pytest.raises(ValueError, match="no TypeScript type"):
        declarations_for(annotation)


def test_a_typed_dict_with_options_is_an_error():
    with pytest.raises(ValueError, match="plain TypedDict"):
        generate("class Sample(TypedDict, total=False):\n    field: int\n")
