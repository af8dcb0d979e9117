"""Running a request, and turning its snapshots into a film."""

import math
from collections.abc import Callable, Generator, Iterator, Mapping, Sequence
from contextlib import AbstractContextManager, nullcontext
from dataclasses import asdict, replace
from functools import partial
from pathlib import Path

import numpy as np

from algorithms.checking.claims import Claim
from algorithms.geometry.plane import Plane
from algorithms.live_checks import LiveChecks
from algorithms.stepping.drafts import Draft
from algorithms.stepping.runner import Run
from algorithms.stepping.shapes import Card, Drawn, Probe, Value
from algorithms.stepping.snapshot import Snapshot
from explorer.errors import FAILURES, crash_of, explain, users_line
from explorer.films.debugger_data import source_name, touched_points, value_text
from explorer.films.film import NEVER, Fault, Film, Frame
from explorer.films.mentions import find_mentions
from explorer.films.motion import make_hints
from explorer.films.pools import Pools
from explorer.films.probes import probe_cells, probe_shapes
from explorer.films.questions import make_prediction, thin_questions
from explorer.films.request import MAX_STEPS, Outcome, Request
from explorer.films.shape_paths import Projection
from explorer.films.side_panels import make_answer, make_opening
from explorer.films.strip import Measurements, all_pairs
from explorer.films.styles import point_styles
from explorer.films.why_not import MAX_EXPLAINED, explain_pair, parse_pair
from explorer.films.work import compare_work, work_text
from explorer.source_files import source_text

_MAX_NAMED = 60  # up to this many points, each has its name beside it
_MAX_NAMED_IN_ANSWER = 30  # the points of an answer are named if there are at most this many
_MAX_LABELS = 100_000
_AS_CHECKED = "The answer is right, as `check` judges it."


TimeLimit = Callable[[float], AbstractContextManager[object]]
"""A function such as `processes.time_limit.time_limit`, which interrupts a `with` block.

The caller supplies it, because it needs signals, which not every host has.
"""


def make_film(
    request: Request,
    on_step: Callable[[Snapshot], None] = lambda _: None,
    time_limit: TimeLimit = nullcontext,
    *,
    every_pair: bool = False,
) -> Film:
    """Run the request, and return its film.

    If the run fails, the film has the steps so far, or only the points and a message if there was
    no step. The film answers "Why not this pair?" for the pair in the request. With `every_pair`
    it does so for all pairs, which an exported page needs because it has no server to ask.
    """
    return _with_homework(request, _record(request, on_step, time_limit, every_pair), time_limit)


def make_film_in_steps(request: Request) -> Generator[Snapshot, None, Film]:
    """Do as `make_film` does, but pause at each step, for a host that has only one thread.

    There is no time limit. To end the run early and keep its steps, `throw` an error into it.
    """
    recording = _Recording(request, every_pair=False)
    try:
        yield from recording.steps()
    except FAILURES as error:
        return _with_homework(request, recording.outcome(error), nullcontext)
    return _with_homework(request, recording.outcome(), nullcontext)


def make_still(request: Request, message: str) -> Film:
    """Return a film with no steps, which shows only the request's points and a message."""
    return _with_homework(request, _still(request, message), nullcontext)


def make_one_frame(request: Request, run: Run, drafts: Sequence[Draft], with_proof: bool) -> Film:
    """Return a film of the run so far that has only the last draft's frame, and is not checked."""
    builder, last = _FilmBuilder(request, run.plane), drafts[-1]
    measured, seen = list(run.plane.measured or ()), 0
    for draft in drafts:
        builder.measurements.record(measured[seen : draft.pairs_so_far], draft.index)
        seen = draft.pairs_so_far
    builder.add(last.complete(with_proof=with_proof))
    if last.result is None:
        builder.measurements.more_may_come = True
    elif request.topic.has_answer:
        builder.add_answer(request.claim(last.result, run.plane))
    film = builder.overview(run, last.counts) | {"sources": [], "checks": []}
    return _with_homework(request, Outcome(film, builder.claim), nullcontext)


def _with_homework(request: Request, outcome: Outcome, time_limit: TimeLimit) -> Film:
    if not request.assignment:
        return outcome.film
    run = partial(_record, on_step=lambda _: None, time_limit=time_limit, every_pair=False)
    return outcome.film | {"homework": request.assignment.mark(request, outcome, run)}


def _record(
    request: Request, on_step: Callable[[Snapshot], None], time_limit: TimeLimit, every_pair: bool
) -> Outcome:
    recording = _Recording(request, every_pair)
    try:
        with time_limit(request.seconds):
            for snapshot in recording.steps():
                on_step(snapshot)
    except FAILURES as error:
        return recording.outcome(error)
    return recording.outcome()


class _Recording:
    """One run of a request. Go through its `steps`, and then ask for the `outcome`."""

    def __init__(self, request: Request, every_pair: bool) -> None:
        self._request, self._every_pair = request, every_pair
        self._builder: _FilmBuilder | None = None

    def steps(self) -> Iterator[Snapshot]:
        request = self._request
        self._run = run = request.prepare()
        self._builder = builder = _FilmBuilder(request, run.plane)
        self._checks = LiveChecks(run)
        for snapshot in run.snapshots():
            if snapshot.index >= MAX_STEPS:
                raise ValueError(f"A run stops after {MAX_STEPS:,} steps. Try fewer points.")
            yield snapshot
            builder.add(snapshot)
            self._checks.check(snapshot)
        if request.topic.has_answer:
            builder.add_answer(request.claim(snapshot.result, run.plane))
            builder.add_reasons(run, request.why, self._every_pair)
            if request.assignment and request.assignment.shows_pairs:
                builder.add_picture_of_pairs()

    def outcome(self, error: BaseException | None = None) -> Outcome:
        """Return the film and the answer. Pass the `error` if one has ended the steps."""
        request, builder = self._request, self._builder
        if error is not None:
            if not (builder and builder.film["frames"]):
                return _still(request, explain(error, request.plugin))
            builder.add_crash(error, request.plugin)
        assert builder
        claim = builder.claim
        distances = claim.distances or [self._run.plane.length(*pair) for pair in claim.pairs]
        return Outcome(builder.finish(self._run, self._checks), replace(claim, distances=distances))


def _still(request: Request, message: str) -> Outcome:
    plane = request.plane()
    builder = _FilmBuilder(request, plane)
    still = builder.pools.picture(message, request.preview(plane) if message else {})
    return Outcome(builder.film | {"still": still, "message": message}, Claim())


class _FilmBuilder:
    """A film that is being made, one snapshot at a time."""

    def __init__(self, request: Request, plane: Plane) -> None:
        self.plane, self.scene = plane, request.shown_scene()
        projection, n = Projection(plane), len(plane)
        self.pools = pools = Pools(projection, self.scene)
        self.measurements = Measurements(plane)
        self.claim = Claim()
        self.has_answer = request.topic.has_answer
        self.on_show: dict[str, tuple[Drawn | Card, int]] = {}
        """For each variable on show, its value and its index in the film's items."""
        self.values: Mapping[str, Value] = {}
        self.gone: list[int] = []
        self.files: list[str] = []
        method = request.topic.methods.get(request.method)  # a plug-in may not load
        labels = self.scene.labels
        self.film: Film = {
            "title": method.title if method else request.method,
            "run": f"{request.problem} {request.method}",
            "traced": bool(method and method.is_traced),
            "origin": request.scene.origin,
            "centre": projection.box.centre.tolist(),
            "radius": projection.box.radius,
            "metric": plane.p if plane.p < math.inf else None,
            "points": projection.points.astype(pools.dtype),
            "split": plane.split,
            "prefixes": _prefixes(plane),
            "named": n <= _MAX_NAMED,
            "labels": list(labels) if labels and n <= _MAX_LABELS else None,
            "cloud": point_styles(n),
            "pseudocode": list(method.pseudocode.items()) if method else [],
            "sources": [],
            "styles": pools.styles.values,
            "items": pools.items.values,
            "shelves": pools.shelves.values,
            "legends": pools.legends.values,
            "frames": [],
        }

    def add(self, snapshot: Snapshot) -> None:
        plane, pools, variables = self.plane, self.pools, snapshot.variables
        extras = snapshot.motion.extras if snapshot.motion else {}
        shown = {n: v for n, v in variables.items() if isinstance(v, Drawn | Card)}
        shown |= {n: v for n, v in extras.items() if isinstance(v, Drawn)}
        probe = next((v for v in variables.values() if isinstance(v, Probe)), None)
        probed = probe_shapes(probe, plane) if probe else {}
        changes, gone = self._changes(shown | probed), self._count_eliminated(snapshot)
        on_stage = {n: (v, item) for n, (v, item) in self.on_show.items() if isinstance(v, Drawn)}
        words = snapshot.motion.hints.words if snapshot.motion else {}
        mentions = partial(
            find_mentions, variables=variables, on_stage=on_stage, plane=plane, words=words
        )
        frame: Frame = {
            "phase": snapshot.phase,
            "line": snapshot.line,
            "text": snapshot.text,
            "batch": snapshot.batch,
            "key": snapshot.key,
            "summary": snapshot.summary,
            "mentions": mentions(snapshot.text, snapshot.template),
            "summaryMentions": mentions(snapshot.summary, snapshot.summary_template),
            "shelves": pools.add_shelves({**variables, **extras}),
            "changes": changes,
            "tags": pools.tags(shown | probed),
            "legend": pools.legend((item for _, item in self.on_show.values()), gone),
            "counts": dict(snapshot.counts),
            "work": work_text(snapshot.counts),
            "values": {name: None for name in self.values if name not in variables}
            | {name: value_text(variables[name], plane) for name in snapshot.changed},
            "touched": touched_points(snapshot),
            "source": self._source(*snapshot.source),
        }
        if snapshot.motion:
            frame["hints"] = make_hints(snapshot.motion, pools, is_key=snapshot.key)
        if probe:
            frame["probe"] = {"cells": probe_cells(probe, pools), "otherTags": pools.tags(shown)}
        if snapshot.prelude:
            frame["prelude"] = snapshot.prelude
        if snapshot.proof:
            frame["proof"] = pools.proof_picture(snapshot.proof, gone)
        if (question := snapshot.question) and len(question.choices) > 1:
            frame["question"] = make_prediction(question, pools, self.gone)
        if snapshot.detail is not None:
            frame["detail"] = snapshot.detail
        self.values, self.gone = variables, gone
        self.measurements.record(snapshot.measured or (), snapshot.index)
        self.film["frames"].append(frame)

    def add_answer(self, claim: Claim) -> None:
        """Add the answer, and write the names of its points in the last frame."""
        self.claim = claim
        self.film["answer"] = make_answer(claim, self.plane, self.scene)
        last, ends = self.film["frames"][-1], {point for pair in self.claim.pairs for point in pair}
        if len(ends) <= _MAX_NAMED_IN_ANSWER:
            for tags in last["tags"], last["proof"]["tags"] if "proof" in last else []:
                tags += [(i, self.plane.name(i)) for i in sorted(ends - dict(tags).keys())]

    def add_reasons(self, run: Run, why: str | None, every_pair: bool) -> None:
        """Add the answers to "Why not this pair?", for the pair `why` or for every pair."""
        pairs = []
        if why is not None:
            try:
                pairs = [parse_pair(why, self.plane)]
                self.film["asked"] = {"pair": pairs[0], "trouble": ""}
            except ValueError as error:
                self.film["asked"] = {"pair": None, "trouble": str(error)}
        if self.measurements.why_no_strip:
            return
        if every_pair and len(self.plane) <= MAX_EXPLAINED:
            pairs = [(i, j) for i, j in all_pairs(self.plane).tolist()]
        elif every_pair:
            self.film["noWhyNot"] = (
                f"A file holds the reasons for up to {MAX_EXPLAINED} points, and these are "
                f"{len(self.plane)}. The live page has them."
            )
        steps = self.measurements.steps
        self.film["whyNot"] = {
            f"{i},{j}": explain_pair((i, j), run, self.claim, self.pools, measured=(i, j) in steps)
            for i, j in pairs
        }

    def add_picture_of_pairs(self) -> None:
        if shapes := self.measurements.shapes(self.claim.pairs):
            text = f"{len(self.measurements.steps):,} of the {self.plane.pair_count:,} pairs"
            self.film["pairs"] = self.pools.picture(f"The run measured {text}.", shapes)

    def add_crash(self, error: BaseException, plugin: Path | None) -> None:
        """Add a last frame that keeps the picture and says what went wrong."""
        frame, line = self.film["frames"][-1].copy(), users_line(error, plugin)
        frame.pop("proof", None)
        frame.pop("question", None)
        frame.pop("hints", None)
        frame.pop("prelude", None)
        frame |= {"text": explain(error, plugin), "key": True, "summary": "", "trouble": True}
        frame |= {"batch": 1, "changes": {}, "values": {}, "touched": []}
        frame |= {"mentions": [], "summaryMentions": []}
        frame["crash"] = asdict(crash_of(error, plugin))
        if line:
            frame["source"] = self._source(str(plugin), line)
        self.film["frames"].append(frame)

    def finish(self, run: Run, checks: LiveChecks) -> Film:
        frames = self.film["frames"]
        thin_questions(frames)
        fault: Fault | None = None
        statements = checks.statements
        if self.film["traced"] and "answer" in self.film:  # judged as `check` does, at any size
            statements = [_AS_CHECKED]
            if wrong := frames[0]["detail"]["run"]["fault"]:
                fault = {"step": len(frames) - 1, "check": _AS_CHECKED, "detail": wrong}
        elif found := checks.fault:
            fault = {"step": found.step, "check": found.check, "detail": found.detail}
        elif frames[-1].get("trouble"):
            fault = {"step": len(frames) - 1, "check": "The run ends with an answer.", "detail": ""}
        return self.overview(run, frames[-1]["counts"]) | {"checks": statements, "fault": fault}

    def overview(self, run: Run, counts: Mapping[str, int]) -> Film:
        """Return the film with the parts that describe the whole run. `counts` are its last."""
        reasons = list(run.fates.reasons)[:NEVER]
        film: Film = self.film | {
            "opening": make_opening(run, self.pools.picture("", {})),
            "goneAt": np.minimum(run.fates.steps, NEVER).astype(np.uint16),
            "reasons": [str(reason) for reason in reasons],
            "causes": run.fates.causes.astype(np.uint8 if len(reasons) < 256 else np.uint16),
        }
        if not self.has_answer:
            return film | {
                "strip": None,
                "noStrip": "This run explains an idea, and seeks no pair.",
            }
        return film | {
            "work": compare_work(run, counts),
            "strip": self.measurements.strip(self.claim.pairs),
            "noStrip": self.measurements.why_no_strip,
        }

    def _count_eliminated(self, snapshot: Snapshot) -> list[int]:
        """Return how many points of each set have been eliminated by this step."""
        gone = snapshot.fates.steps <= snapshot.index
        sets = np.split(gone, [] if self.plane.split is None else [self.plane.split])
        return [int(np.count_nonzero(members)) for members in sets]

    def _source(self, file: str, line: int) -> tuple[int, int]:
        if file not in self.files:
            self.files.append(file)
            self.film["sources"].append(
                {"name": source_name(file), "text": source_text(Path(file))}
            )
        return self.files.index(file), line

    def _changes(self, shown: Mapping[str, Drawn | Card]) -> dict[str, int | None]:
        changes: dict[str, int | None] = {name: None for name in self.on_show if name not in shown}
        for name in changes:
            del self.on_show[name]
        for name, value in shown.items():
            if name not in self.on_show or value is not self.on_show[name][0]:
                changes[name] = item = self.pools.add_variable(name, value)
                self.on_show[name] = value, item
        return changes


def _prefixes(plane: Plane) -> list[str]:
    """Return the text before a point's number in its name, for each set.

    A sample is used, because either of the plane's own sets may be empty.
    """
    sample = Plane([np.zeros((1, 2))] * len(plane.given))
    return [sample.name(first).removesuffix("0") for first in range(len(sample))]
