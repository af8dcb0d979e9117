"""What a film holds for the player's motion: hints, shelves, and the words that name shapes."""

from dataclasses import replace

import numpy as np
import pytest
from scipy.spatial.distance import pdist

from algorithms.geometry.plane import Plane
from algorithms.problems import PROBLEMS
from algorithms.stepping import BEST, CANDIDATE, Point, Polygon, Segment
from algorithms.stepping.formatting import narrate, points_of
from algorithms.stepping.freezing import MAX_TABLE_ROWS
from explorer.films.make_film import make_film
from explorer.films.mentions import find_mentions
from explorer.films.styles import PLAYER_PALETTES, ROLE_ORDER
from explorer.scenes.scene import Scene
from explorer.state.state import State

PLANE = Plane([np.array([(0, 0), (3, 4), (1, 0), (0, 2)], float)])


def example(problem, method):
    state = State()
    state.choose(PROBLEMS[problem], method)
    return state.request()


def example_film(problem, method):
    return make_film(example(problem, method))


def shelves_named(name, film, line=None):
    """Return the shelf of this name at each step of `line`, or else at each step that has it."""
    return [
        film["shelves"][frame["shelves"][name]]
        for frame in film["frames"]
        if (frame["line"] == line if line else name in frame["shelves"])
    ]


def mentioned(template, words=None, **variables):
    text = narrate(template, variables, PLANE)
    shapes = {name: shape for name, shape in variables.items() if hasattr(shape, "role")}
    on_stage = {name: (shape, item) for item, (name, shape) in enumerate(shapes.items())}
    found = find_mentions(text, template, variables, on_stage, PLANE, words)
    return [(text[m["start"] : m["stop"]], m["colour"], m["items"], m["points"]) for m in found]


def test_a_number_is_a_point_only_where_the_sentence_says_so():
    assert mentioned(
        "😀 {v} is number {i} of 3, near {#2} and point 0. Point 9?", v=Point(3), i=3
    ) == [
        ("3", "current", [0], [3]),
        ("2", "point", [], [2]),
        ("0", "point", [], [0]),
    ]
    assert mentioned("At point 1.5, or from 0.1–2.") == []


def test_a_length_stands_for_its_pair_unless_the_pair_is_named():
    pairs = {"pair": Segment(0, 2, CANDIDATE), "best": Segment(0, 1, BEST)}
    assert mentioned("{pair} is {pair.length}, below {best.length}, as is 1–0.", **pairs) == [
        ("0–2", "candidate", [0], [0, 2]),
        ("5", "best", [1], [0, 1]),
        ("1–0", "best", [1], [1, 0]),
    ]


def test_a_shape_is_found_by_its_label_its_name_or_a_hint():
    shapes = {"done": Polygon([0, 1]), "chain": Polygon([0, 2], CANDIDATE, "lower chain so far")}
    assert mentioned("We are done with the lower chain.", **shapes) == [
        ("lower chain", "candidate", [1], [])
    ]
    assert mentioned("The chain is a string.", {"string": "done"}, **shapes) == [
        ("chain", "candidate", [1], []),
        ("string", "structure", [0], []),
    ]


@pytest.mark.parametrize("palette", PLAYER_PALETTES.values(), ids=list(PLAYER_PALETTES))
@pytest.mark.parametrize("colour", [*ROLE_ORDER, "point"])
def test_named_words_pass_wcag_aa(palette, colour):
    def channels(name):
        return np.frombuffer(bytes.fromhex(palette[name][1:]), np.uint8) / 255

    def luminance(rgb):
        linear = np.where(rgb <= 0.04045, rgb / 12.92, ((rgb + 0.055) / 1.055) ** 2.4)
        return linear @ (0.2126, 0.7152, 0.0722) + 0.05

    for tint in 0, 0.13:  # on a shelf, and in the sentence: see stage.css
        ground = (1 - tint) * channels("paper") + tint * channels(colour)
        darker, lighter = sorted([luminance(ground), luminance(channels(f"{colour}-ink"))])
        assert lighter / darker >= 4.5


def test_katoh_and_iwanos_list_is_sorted_and_cut_after_2k():
    film = example_film("k-longest", "katoh-iwano")
    shelf = shelves_named("lists", film, "cut")[0]
    lengths = [float(row["value"]) for row in shelf["rows"]]
    assert (len(lengths), shelf["cut"]) == (36, 18)
    assert lengths == sorted(lengths, reverse=True)


def test_a_short_queue_is_shown_whole_and_its_last_pair_is_pushed_out():
    request = example("k-longest", "dickerson-shugart")
    labels = tuple(f"town {point}" for point in range(len(request.scene)))
    request = replace(request, scene=replace(request.scene, labels=labels))
    snapshots = [each for each in request.prepare().snapshots() if "queue" in each.variables]
    shelves = shelves_named("queue", make_film(request))
    pushed_out = []
    for snapshot, shelf, before in zip(snapshots, shelves, [None, *shelves], strict=False):
        table, rows = snapshot.variables["queue"], shelf["rows"]
        assert (shelf["title"], len(rows)) == (table.title, table.length)
        assert all(row["label"].startswith("town ") for row in rows)
        marked = [] if table.mark is None else [sorted(points_of(table.rows[table.mark][0]))]
        assert [rows[place]["points"] for place in shelf["marked"]] == marked
        if evicted := snapshot.variables.get("evicted"):
            assert before["rows"][-1]["points"] == sorted(points_of(evicted))
            pushed_out.append(len(rows))
    assert max(pushed_out) > MAX_TABLE_ROWS


@pytest.mark.parametrize("n", [30, 400])
def test_the_staircase_changes_only_at_its_right_end(n):
    request = replace(example("diameter-sequence", "seqd1"), scene=Scene.generated("ellipse", n, 1))
    charts = shelves_named("stairs", make_film(request))
    whole = charts[-1]["places"]
    assert all(chart["places"][:-1] == whole[: len(chart["places"]) - 1] for chart in charts)
    assert all(chart["places"][-1] == chart["mark"] for chart in charts)
    diameters = np.array([pdist(points).max(initial=0) for points in prefixes(request, whole)])
    assert [y for _, y in whole] == pytest.approx(diameters / diameters[-1], abs=0.01)
    assert len(whole) == min(n, 101)


def prefixes(request, places):
    """Yield the points that have arrived at each place of a staircase."""
    points = request.scene.points
    order = np.argsort(np.hypot(*(points - points[0]).T))
    yield from (points[order[: round(x * len(points))]] for x, _ in places)


def test_the_curve_of_sums_marks_the_least():
    chart = shelves_named("sums", example_film("min-sum-bipartition", "alsuwaiyel"))[-1]
    assert chart["title"] == "Sum of the diameters · 9.266 at k = 10"
    assert chart["mark"] == min(chart["places"], key=lambda place: place[1])


def test_the_buckets_count_in_binary():
    film = example_film("min-sum-bipartition", "hershberger")
    for count, shelf in enumerate(shelves_named("members", film, "carry")[:20], 1):
        sizes = [row["size"] for row in shelf["rows"]]
        assert sizes == [1 << bit for bit in reversed(range(5)) if count >> bit & 1]


def test_the_queue_of_subsets_holds_each_point_once():
    film = example_film("diameter-sequence", "seqd2")
    shelves = shelves_named("queue", film, "push")
    assert {sum(row["size"] for row in shelf["rows"]) for shelf in shelves} == {40}
    assert len(shelves[-1]["rows"]) == 1


def test_the_cells_that_go_dark_are_those_that_the_search_leaves_out():
    snapshots = list(example("diameter", "skala-majdisova").prepare().snapshots())

    def boxes(shape):
        return {box.tobytes() for box in np.asarray(shape.vertices)} if shape else set()

    pruning = [snapshot for snapshot in snapshots if snapshot.line == "prune"]
    dark = [boxes(snapshot.motion.extras.get("dark")) for snapshot in pruning]
    searched = boxes(snapshots[pruning[-1].index + 1].variables["cells"])
    assert dark == sorted(dark, key=len)
    assert set() == dark[0] < dark[-1] == boxes(pruning[0].variables["cells"]) - searched
