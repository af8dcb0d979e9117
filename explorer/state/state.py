"""What one visitor has chosen. No widgets: the views show this, and call its methods."""

import math
from collections import deque
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, replace
from functools import partial
from typing import Any

import param

from algorithms.presets import PRESETS
from algorithms.problems import PROBLEMS, K, Problem
from algorithms.stepping.options import Option
from algorithms.stepping.registry import Method
from explorer.films.request import Marker, Request
from explorer.films.traced_code import DRAW, is_traced, takes_only_integers
from explorer.scenes.recipe import PRESET, Recipe
from explorer.scenes.scene import MAX_POINTS, Scene
from explorer.scenes.scene_file import unpack, unpacks_to_more_than

_SOME_K = 5
_UNDO_STEPS = 200
_UNDO_POINTS = 3 * MAX_POINTS
# Up to these sizes, making the points takes a few milliseconds, which is less than starting a job.
_GENERATED_AT_ONCE = 10_000
_BYTES_UNPACKED_AT_ONCE = 30_000


@dataclass(frozen=True, eq=False)
class Pending:
    """Points that have been asked for, and that a job is to make."""

    make: Callable[[], Scene]
    then: Callable[[], None] | None
    """What to do with them first, once they are on the stage."""
    had_own_points: bool


class State(param.Parameterized):
    problem: Problem = param.Parameter(PROBLEMS["diameter"])
    method: Method = param.Parameter(PROBLEMS["diameter"].method("calipers"))
    rival: Method | None = param.Parameter(doc="The second algorithm, in a comparison.")
    chosen: Mapping[str, Any] = param.Parameter({}, doc="The options that the visitor has set.")
    recipe: Recipe = param.Parameter()
    scene: Scene = param.Parameter(Scene())
    pending: Pending | None = param.Parameter(doc="Points that are about to replace the scene.")
    notice: str = param.Parameter("", doc="A sentence about the last thing done.")
    trouble: bool = param.Parameter(False, doc="Whether the notice says that it was refused.")
    cue: Mapping[str, Any] = param.Parameter({}, doc="Where the player is to go, once.")
    why: str | None = param.Parameter(doc="The pair that was last asked about, as written.")

    def __init__(self, *, comparing: bool = False, has_jobs: bool = False) -> None:
        """With `has_jobs`, large scenes are left `pending` until `finish_loading` brings them."""
        super().__init__()
        self._has_jobs = has_jobs
        self._waiting: deque[Callable[[], None]] = deque()
        self._is_calling = False
        self.comparing = comparing
        self.place: dict[str, str] = {}
        """What the view adds to the address."""
        self.wishes: dict[str, Any] = {}
        """What an address asks of the player beside its step. The next cue takes it."""
        self.assignment: Marker | None = None
        self.open_stop: Callable[[int], None] | None = None
        """A lesson sets these two. A replay of handed-in answers goes from stop to stop."""
        self.last_edit = 0
        """The browser's serial number for the last edit that has arrived."""
        self._adopted = False
        self._past: list[Scene] = []
        self._future: list[Scene] = []
        self.own_points = False
        """Until the visitor picks points, each algorithm comes with its own example."""
        self.choose(self.problem)

    @property
    def options(self) -> dict[str, Any]:
        """A value for each option that applies now."""
        example = dict(self.method.example.options)
        if K in self.problem.options:
            # An example's k must not get in the way of the visitor's few points.
            pairs = math.inf if self.pending else math.comb(len(self.scene), 2)
            example["k"] = max(1, min(example.get("k", _SOME_K), pairs))
        values = example | dict(self.chosen)
        return {option.name: values.get(option.name, option.default) for option in self.offered}

    @property
    def offered(self) -> list[Option]:
        methods = [self.method, *filter(None, [self.rival])]
        options = [*self.problem.options, *(o for method in methods for o in method.options)]
        any_metric = all(method.any_metric for method in methods)
        return [option for option in dict.fromkeys(options) if option.name != "p" or any_metric]

    @property
    def can_undo(self) -> bool:
        return bool(self._past)

    @property
    def can_redo(self) -> bool:
        return bool(self._future)

    def request(self, *, rival: bool = False) -> Request:
        method = self.rival if rival and self.rival else self.method
        own = {option.name for option in self.problem.options + method.options}
        options = {name: value for name, value in self.options.items() if name in own}
        request = Request(
            self.problem.name, method.name, self.scene, options, method.file, self.why
        )
        traced = method if is_traced(method) else None
        return replace(request, traced=traced, assignment=self.assignment)

    def view(self) -> dict[str, str]:
        """What an address needs beside the first request."""
        if not self.rival:
            return self.place
        return {"view": "compare", **self.request(rival=True).settings} | {
            "method": self.method.name,
            "versus": self.rival.name,
        }

    def cue_step(self, step: int | None, **more: Any) -> None:
        self.cue = {"number": self.cue.get("number", 0) + 1, "step": step, **self.wishes, **more}
        self.wishes = {}

    @contextmanager
    def attempt(self) -> Iterator[None]:
        """Make changes as one. A ValueError becomes the notice."""
        with param.parameterized.batch_call_watchers(self):
            self.param.update(notice="", trouble=False)
            try:
                yield
            except ValueError as error:
                self.param.update(notice=str(error), trouble=True)
        self._call_waiting()

    def after_loading(self, action: Callable[[], None]) -> None:
        """Call it once no points are pending, so that an edit is made on the points it is for."""
        self._waiting.append(action)
        self._call_waiting()

    def finish_loading(self, outcome: Scene | str) -> None:
        """Take the pending points, or a sentence on why they could not be made."""
        if not (pending := self.pending):
            return
        notice, trouble = self.notice, self.trouble
        with self.attempt():
            self.param.update(notice=notice, trouble=trouble)  # they may be about the address
            if isinstance(outcome, str):
                self.pending, self.own_points = None, pending.had_own_points
                del self._past[-1:]
                self._recall_recipe()
                raise ValueError(f"{notice} {outcome}" if trouble else outcome)
            self.show(outcome)
            if pending.then:
                pending.then()

    def choose(self, problem: Problem, method: str | None = None) -> None:
        chosen = problem.method(method or next(iter(problem.methods)))
        others = [other for other in problem.methods.values() if other.name != chosen.name]
        rival = next((o for o in others if self.rival and o.name == self.rival.name), others[0])
        self.param.update(problem=problem, method=chosen, rival=rival if self.comparing else None)
        if not self.own_points:
            self._show_example()

    def choose_rival(self, name: str) -> None:
        self.rival = self.problem.method(name)

    def adopt(self, methods: list[Method]) -> None:
        """A plug-in has been loaded. The first time, and if ours is gone, turn to its first."""
        wanted = (self.problem.name, self.method.name)
        ours = self.method.file or not self._adopted
        if methods and ours and wanted not in [(m.problem, m.name) for m in methods]:
            wanted = methods[0].problem, methods[0].name
        self._adopted |= bool(methods)
        self.choose(PROBLEMS[wanted[0]], wanted[1])

    def set_option(self, option: Option, value: Any) -> None:
        self.chosen = {**self.chosen, option.name: option.check(value)}

    def generate(self, option: Option, value: Any) -> None:
        self.follow(replace(self.recipe, **{option.name: option.check(value)}))

    def follow(self, recipe: Recipe) -> None:
        self.recipe = recipe
        self._load(recipe.scene, is_slow=recipe.n > _GENERATED_AT_ONCE)

    def use_packed(self, packed: str, origin: str, then: Callable[[], None] | None = None) -> None:
        """Show the points of a link. `then` is called once they are on the stage."""
        is_slow = unpacks_to_more_than(packed, _BYTES_UNPACKED_AT_ONCE)
        self._load(partial(unpack, packed, origin), then, is_slow=is_slow)

    def use_preset(self, name: str) -> None:
        self.show(Scene.from_preset(PRESET.check(name)))
        self.notice = PRESETS[name].note

    def show(self, scene: Scene, *, amend: bool = False) -> None:
        """Put new points on the stage. To amend is to add no step to undo, as in mid-drag."""
        if len(scene) > MAX_POINTS:
            raise ValueError(
                f"The page takes at most {MAX_POINTS:,} points, and these are {len(scene):,}."
            )
        if not amend and not self.pending:  # asking for pending points has added that step
            self._add_undo_step()
        self._future.clear()
        self.own_points = True
        self.param.update(scene=scene, pending=None)

    def edit(self, command: Mapping[str, Any]) -> None:
        """Carry out a gesture made on the stage."""
        scene = self.scene.divided() if len(self.problem.sets) > 1 else self.scene
        match command:
            case {"action": "add", "x": x, "y": y}:
                to_first = len(self.problem.sets) > 1 and not command.get("second")
                self.show(scene.added(*self._place(x, y), to_first=to_first))
            case {"action": "move", "index": int(i), "x": x, "y": y} if 0 <= i < len(scene):
                self.show(scene.moved(i, *self._place(x, y)), amend=bool(command.get("amend")))
            case {"action": "delete", "indices": list(indices)} if all(
                isinstance(i, int) and 0 <= i < len(scene) for i in indices
            ):
                self.show(scene.without(indices))
            case {"action": "why", "pair": str(pair)}:
                self.why = pair
            case {"action": "replay", "stop": int(stop), "points": str(packed)} if self.open_stop:
                self.open_stop(stop)
                if packed:
                    self.use_packed(packed, "link")
            case {"action": "draw", "how": str(how)}:
                self.set_option(DRAW, how)
            case {"action": "clear"}:
                self.show(scene.cleared())
            case {"action": "undo"}:
                self._travel(self._past, self._future)
            case {"action": "redo"}:
                self._travel(self._future, self._past)
            case _:
                raise ValueError("That edit no longer fits the points, so it was left out.")

    def restore(
        self, packed: str | None, key: str | None, then: Callable[[], None] = lambda: None
    ) -> None:
        """Take the points that the browser kept for an address that had no room for them."""

        def start_afresh() -> None:
            self.forget_history()
            then()

        if packed:
            self.use_packed(packed, "kept", start_afresh)
        # The file that the server was started with may be the very one.
        elif self.own_points and key in (None, self.scene.fingerprint()):
            then()
        else:
            raise ValueError(
                "This address has no points: they were too many, and this tab does not have them. "
                "Load them again."
            )

    def catch_up(self, edits: Sequence[Mapping[str, Any]]) -> None:
        """Carry out the edits that were unanswered when the page was last open."""
        missed = 0
        for edit in edits:
            # Undo starts afresh with each connection.
            missed += not {"undo": self.can_undo, "redo": self.can_redo}.get(edit["action"], True)
            try:
                self.edit(edit)
            except ValueError:
                missed += 1
        if missed:
            raise ValueError(
                f"Of the edits kept in this tab, {missed} could not be made: "
                "Undo does not reach back past a reconnection, and an edit must fit the points."
            )
        if edits:
            self.notice = "The edits kept in this tab have been made."

    def forget_history(self) -> None:
        self._past.clear()
        self._future.clear()

    def _load(
        self, make: Callable[[], Scene], then: Callable[[], None] | None = None, *, is_slow: bool
    ) -> None:
        if is_slow and self._has_jobs:
            had_own_points = self.pending.had_own_points if self.pending else self.own_points
            if not self.pending:
                self._add_undo_step()
            self.own_points, self.pending = True, Pending(make, then, had_own_points)
        else:
            self.show(make())
            if then:
                then()

    def _call_waiting(self) -> None:
        if self._is_calling:  # each of these actions ends here too
            return
        self._is_calling = True
        try:
            while self._waiting and not self.pending:
                self._waiting.popleft()()
        finally:
            self._is_calling = False

    def _add_undo_step(self) -> None:
        self._past.append(self.scene)
        while len(self._past) > _UNDO_STEPS or sum(map(len, self._past)) > _UNDO_POINTS:
            del self._past[0]

    def _place(self, x: Any, y: Any) -> tuple[float, float]:
        x, y = _finite(x, y)
        return (round(x), round(y)) if takes_only_integers(self.method) else (x, y)

    def _travel(self, source: list[Scene], sink: list[Scene]) -> None:
        if source:
            sink.append(self.scene)
            self.scene = source.pop()
            self._recall_recipe()

    def _recall_recipe(self) -> None:
        if made := self.scene.recipe:
            self.recipe = Recipe(made["distribution"], int(made["n"]), int(made["seed"]))

    def _show_example(self) -> None:
        example = self.method.example
        self.recipe = Recipe(example.distribution, example.n, example.seed)
        self.param.update(scene=self.recipe.scene(), pending=None)


def _finite(x: Any, y: Any) -> tuple[float, float]:
    if not all(isinstance(v, int | float) and abs(v) < 1.79e308 for v in (x, y)):
        raise ValueError("That place is beyond the range of float64.")
    return float(x), float(y)
