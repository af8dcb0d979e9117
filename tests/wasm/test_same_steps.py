"""An address has the same steps and the same answer under Pyodide as it has natively."""

import json

import pytest

from algorithms.distributions import DISTRIBUTIONS
from algorithms.geometry.qhull import recording
from algorithms.presets import PRESETS
from algorithms.problems import TOPICS
from explorer.lessons.catalog import built_in_lessons
from tests.explorer.test_links import LINK_1
from tests.wasm.runs import describe, requests_of

METHODS = {
    f"problem={topic.name}&method={method.name}": method
    for topic in TOPICS.values()
    for method in topic.methods.values()
}
WITH_LEE = [f"problem=k-{end}&method=katoh-iwano&neighbours=lee" for end in ("longest", "shortest")]
LINKS = [
    *METHODS,  # each opens the example that was first released
    *(
        f"{address}&distribution={m.example.distribution}&n={m.example.n}&seed={m.example.seed}"
        for address, m in METHODS.items()
    ),
    *WITH_LEE,
    LINK_1,
    "view=compare&method=skala-majdisova&versus=calipers",
    "view=compare&method=calipers&versus=skala-majdisova",
    "method=skala-majdisova&seed=5",
    "method=skala-majdisova&n=64",
    "method=skala-majdisova&distribution=halton",
]
STOPS = [
    f"view=lessons&lesson={name}&stop={number}"
    for name, lesson in built_in_lessons().items()
    for number in lesson.stops
]


@pytest.fixture
def compare(pyodide, thorough):
    """Compares the runs of some addresses.

    A film takes five times as long as its steps, so it is made only if `needs_film` says so. The
    thorough profile makes them all.
    """

    def check(addresses, needs_film=lambda _: False, *, records=True):
        addresses = addresses if thorough else without_repeated_runs(addresses)
        runs = [(address, thorough or needs_film(address)) for address in addresses]
        with recording() as guesses:
            native = [describe(*run) for run in runs]
        order = {"runs": runs, "guesses": guesses if records else {}}
        lines = pyodide("tests.wasm.runs", stdin=json.dumps(order)).splitlines()
        for address, wanted, line in zip(addresses, native, lines, strict=True):
            for ours, theirs in zip(wanted, json.loads(line), strict=True):
                assert ours["steps"], address
                for step, other in zip(ours["steps"], theirs["steps"], strict=False):
                    assert other == step, address
                assert theirs == ours, address

    return check


def task_of(request):
    return request.assignment and request.assignment.stop.task


def without_repeated_runs(addresses):
    """Keep the first address of each run. Most stops of a lesson show the same run as another."""

    def run_of(request):
        return repr((request.settings, request.scene.fingerprint(), request.why, task_of(request)))

    firsts = {}
    for address in addresses:
        firsts.setdefault(tuple(map(run_of, requests_of(address))), address)
    return list(firsts.values())


def test_examples_released_links_and_lessons(compare):
    def needs_film(address):
        request = requests_of(address)[0]
        may_fail = request.options.get("as_printed", False)
        return bool(address in LINKS or request.why or task_of(request) or may_fail)

    compare([*LINKS, *STOPS], needs_film)


def test_presets(compare):
    compare([f"{method}&preset={name}" for method in [*METHODS, *WITH_LEE] for name in PRESETS])


def test_points_on_one_ray_get_the_same_numbers_in_two_sets(compare):
    method = "problem=max-distance&method=toussaint-mcalear"
    compare([f"{method}&distribution=grid&n={n}&seed=1" for n in (95, 134, 139, 140)])


def test_generated_points_need_no_recorded_guess(compare):
    """On a square grid, Qhull's choice among tied diagonals cannot be predicted."""
    methods = ["method=skala-majdisova", "problem=k-longest&method=dickerson-shugart", *WITH_LEE]
    kinds = [name for name in DISTRIBUTIONS if name != "grid"]
    compare(
        [f"{m}&distribution={kind}&n=16&seed=2" for m in methods for kind in kinds], records=False
    )
