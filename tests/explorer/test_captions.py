"""What the runs say is complete, is in ordinary words, and agrees with what they draw."""

import ast
import re
from dataclasses import replace
from functools import cache
from itertools import pairwise

import numpy as np
import pytest

from algorithms.presets import PRESETS
from algorithms.problems import PROBLEMS
from explorer.exports.pictures.layouts import draw_slide
from explorer.exports.pictures.stage import Stage
from explorer.films.film import point_name
from explorer.films.film_reader import FilmReader
from explorer.films.make_film import make_film
from explorer.scenes.scene import Scene
from explorer.state.state import State
from tests.inputs import METHODS, ROOT

TIED_PRESETS = ["parallel-edges", "repeated-corner", "tie-only-in-floats"]
PAIR = re.compile(r"(?<![\w.])([pq]?\d+)–([pq]?\d+)")
JARGON = re.compile(
    r"SEQD|SUMD|γ|λ|l[⁻⁺]|R min|d max|\bL[pq]\b|\bf\(|[Aa]s printed|[Dd]iametral|pseudo-angle"
    r"|triplet"
)
DEFINED_BY_A_STEP = re.compile("[Aa]ntipodal|[Dd]eque")  # which a reader of key steps skips
FORMAT_LEFT_OVER = re.compile(r"[{}]|  | [.,]|(?<!\.)\.\.(?!\.)|\bnan\b")
LONGEST_CAPTION = 300  # characters: more do not fit under the stage at 1366 × 768

every_method = pytest.mark.parametrize("method", METHODS, ids=lambda m: f"{m.problem} {m.name}")


def films(method):
    """The method's example, and a few presets that are full of ties."""
    return _films(method.problem, method.name)


@cache
def _films(problem, name):
    state = State()
    state.choose(PROBLEMS[problem], name)
    example = state.request()
    options = dict(example.options) | ({"k": 2} if "k" in example.options else {})
    scenes = [Scene(np.array(PRESETS[preset].points, float)) for preset in TIED_PRESETS]
    if name == "brute-force":
        return [make_film(example)]
    presets = [replace(example, scene=scene, options=options) for scene in scenes]
    return [make_film(example), *(make_film(each, every_pair=True) for each in presets)]


def each(method, field):
    """Yield every frame's proof or question, with its film."""
    for film in films(method):
        yield from ((film, frame[field]) for frame in film["frames"] if field in frame)


def explanations(film):
    """Yield the sentences that explain a run: all but the steps' own."""
    yield film["opening"]["idea"]
    yield from (picture["text"] for picture in film.get("whyNot", {}).values())
    for frame in film["frames"]:
        yield frame["summary"] or (frame["text"] if frame["key"] else "")
        yield frame.get("prelude", "")
        yield frame.get("proof", {}).get("text", "")
        if question := frame.get("question"):
            yield question["text"]
            yield from (choice["rebuttal"] for choice in question["choices"])


def titles(method, film):
    """Yield the words that name something: in menus, pseudocode, legends, tables and charts."""
    yield method.title
    yield from (option.label for option in method.options)
    yield from (text for _, text in film["pseudocode"])
    yield from (frame["phase"] for frame in film["frames"])
    yield from (label for legend in film["legends"] for label, _ in legend)
    yield from (shelf["title"] for shelf in film["shelves"])
    for card in (item["card"] for item in film["items"] if "card" in item):
        yield from (card["title"], *card.get("columns", ()))


def pairs_named(film, text):
    numbers = {point_name(film, point): point for point in range(len(film["points"]))}
    return {frozenset((numbers[a], numbers[b])) for a, b in PAIR.findall(text)}


def is_drawn(film, pair, drawings):
    ends = {tuple(film["points"][point]) for point in pair}
    edges = (edge for each in drawings for edge in pairwise(map(tuple, each.path)))
    return any(set(edge) == ends for edge in edges)


def stray_strings(source):
    """Return the lines of the strings that stand alone, and are not where a docstring could be."""
    return [
        node.lineno
        for node in ast.walk(ast.parse(source))
        if isinstance(node, ast.Expr)
        and isinstance(node.value, ast.JoinedStr | ast.Constant)
        and re.match(r"f?[\"'](?![\"']{2})", source.splitlines()[node.lineno - 1].lstrip())
    ]


def test_no_string_stands_on_a_line_of_its_own():
    """Such a string is the lost end of the line above. Ruff's B018 does not report strings."""
    assert stray_strings('a = "So it could not be "\n"missed."\n"""A docstring."""') == [2]
    paths = [path for top in ("algorithms", "explorer") for path in (ROOT / top).rglob("*.py")]
    strays = {path: stray_strings(path.read_text(encoding="utf-8")) for path in paths}
    assert {path: lines for path, lines in strays.items() if lines} == {}


@every_method
def test_every_sentence_is_complete_and_fits(method):
    for film in films(method):
        for text in filter(None, [*explanations(film), *(f["text"] for f in film["frames"])]):
            assert re.search(r"[.?…]\)?$", text), text
            assert not FORMAT_LEFT_OVER.search(text), text
            assert len(text) <= LONGEST_CAPTION, text


@every_method
def test_the_terms_of_a_paper_appear_only_in_brackets(method):
    for film in films(method):
        texts = {*explanations(film), *titles(method, film)}
        every_text = texts | {frame["text"] for frame in film["frames"]}
        for terms, among in (JARGON, every_text), (DEFINED_BY_A_STEP, texts):
            assert [text for text in among if terms.search(re.sub(r" \(.*?\)", "", text))] == []


@every_method
def test_a_choice_of_points_or_pairs_comes_with_its_measurement(method):
    for _, question in each(method, "question"):
        choices = [choice for choice in question["choices"] if choice["points"]]
        assert all(choice["note"] for choice in choices), question
        right = {choice["note"] for choice in choices if choice["right"]}
        assert not right & {choice["note"] for choice in choices if not choice["right"]}, question


@every_method
def test_a_rebuttal_draws_the_pairs_that_it_names(method):
    for film, question in each(method, "question"):
        for choice in question["choices"]:
            assert pairs_named(film, choice["rebuttal"]) == set(map(frozenset, choice["pairs"]))


@every_method
def test_a_caption_names_only_pairs_that_are_drawn(method):
    for film in films(method):
        reader = FilmReader(film)
        for step, frame in enumerate(film["frames"]):
            shown = [(frame["text"] + " " + frame["summary"], reader.content(step))]
            if proof := frame.get("proof"):
                shown.append((proof["text"], reader.proof(proof, step)))
            if picture := frame.get("question", {}).get("picture"):
                shown.append((frame["question"]["text"], reader.proof(picture, step)))
            for text, content in shown:
                for pair in pairs_named(film, text):
                    assert is_drawn(film, pair, content.drawings), text


@every_method
def test_a_proof_labels_the_points_that_it_names(method):
    for _, proof in each(method, "proof"):
        tags = dict(proof["tags"])
        assert {point for mention in proof["mentions"] for point in mention["points"]} <= set(tags)
        letters = {letter for tag in tags.values() for letter in re.findall(r"(\w)[,:]", tag)}
        assert set(re.findall(r"\b[pq]\b", proof["text"])) <= letters, proof["text"]


@every_method
def test_no_tag_reads_as_a_coordinate(method):
    tags = [tag for film in films(method) for frame in film["frames"] for _, tag in frame["tags"]]
    assert tags
    assert [tag for tag in tags if not re.fullmatch(r"(.+: point )?[pq]?\d+", tag)] == []


@every_method
def test_a_caption_about_discs_draws_two_or_says_why_not(method):
    for film in films(method):
        reader = FilmReader(film)
        for step in reader.key_steps:
            frame = film["frames"][step]
            shown = [(frame["summary"], reader.content(step))]
            if proof := frame.get("proof"):
                shown.append((proof["text"], reader.proof(proof, step)))
            for text, content in shown:
                discs = [d for d in content.drawings if d.kind == "disc" and np.ptp(d.path[:, 0])]
                if "discs" in text and not re.search(r"radius .*\b0\.", text):
                    assert len(discs) == 2, text


def test_the_proof_for_the_second_hull_draws_both_hulls():
    film = films(PROBLEMS["max-distance"].method("toussaint-mcalear"))[0]
    proof = [frame["proof"] for frame in film["frames"] if frame["line"] == "hull"][1]
    assert {"first hull", "second hull"} <= set(dict(film["legends"][proof["legend"]]))


def test_a_strip_or_a_window_holds_as_many_uncrossed_points_as_its_sentence_says():
    state = State()
    state.choose(PROBLEMS["closest-pair"], "divide-and-conquer")
    film = make_film(replace(state.request(), scene=Scene.generated("grid", 36, 1)))
    reader, values, crossed_out = FilmReader(film), {}, 0
    for step, frame in enumerate(film["frames"]):
        values |= frame["values"]
        if frame["line"] not in ("delta", "window"):
            continue
        drawings = reader.drawings(step)
        box = drawings["strip" if frame["line"] == "delta" else "window"].path
        low, high = np.nanmin(box, axis=0) - 1e-6, np.nanmax(box, axis=0) + 1e-6
        touching = ((low <= film["points"]) & (film["points"] <= high)).all(axis=1).sum()
        crosses = len(drawings["crossed"].path) if "crossed" in drawings else 0
        said = int(values["in_strip"]) if frame["line"] == "delta" else int(values["rivals"]) + 1
        assert touching - crosses == said, frame["text"]
        assert ("marked ×" in frame["text"]) == bool(crosses)
        crossed_out += crosses
    assert crossed_out


def test_a_point_too_near_the_polygon_to_judge_is_marked_with_its_side():
    points = [(-4, 0), (0, -4), (4, 0), (0, 4), (2, 1.999), (2, 2.001), (0, 0)]
    state = State()
    state.choose(PROBLEMS["diameter"], "skala-majdisova")
    notes = []
    for order in ([4, 0, 1, 2, 3], [5, 0, 1, 2, 3], [6, 0, 1, 2, 3]):
        film = make_film(replace(state.request(), scene=Scene(np.array(points)[order])))
        items = film["frames"][1]["question"].get("picture", {}).get("items", [])
        notes.append(
            [film["items"][item]["text"] for item in items if "text" in film["items"][item]]
        )
    assert notes == [["just inside"], ["just outside"], []]


def test_an_exported_proof_shows_its_discs_whole(monkeypatch):
    film = films(PROBLEMS["min-sum-bipartition"].method("alsuwaiyel"))[0]
    reader, cropped = FilmReader(film), []

    def draw(stage, content):
        area = stage._area
        for disc in (each for each in content.drawings if each.kind == "disc"):
            xs, ys = stage._to_pixels(disc.path).T
            inside = (area.left <= xs) & (xs <= area.right) & (area.top <= ys) & (ys <= area.bottom)
            cropped.append(not inside.all())

    monkeypatch.setattr(Stage, "draw", draw)
    draw_slide(reader, reader.last, use_summary=True)
    assert cropped == [False, False]
