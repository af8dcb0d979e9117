"""One visitor's choices: the problem, the algorithm, its options and the points.

`State` has no widgets. The views and the engine watch its parameters and call its methods.

A large set of points takes too long to make in the server's process, so a background job makes it.
Until the job finishes, the new scene is *pending*: the old scene stays in place, and the player's
commands wait.

A *cue* tells the player where to open the next film: at which step, and with which settings. The
player follows each cue once.
"""

import math
from collections import deque
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, replace
from functools import partial
from typing import Any

import param

from algorithms.presets import PRESETS
from algorithms.problems import PROBLEMS, K, P, Problem
from algorithms.stepping.options import Option
from algorithms.stepping.registry import Example, Method
from explorer.films.request import DRAW, Marker, Request
from explorer.scenes.recipe import PRESET, Recipe
from explorer.scenes.scene import MAX_POINTS, Scene
from explorer.scenes.scene_file import unpack, unpacks_to_more_than

RUN_PARAMETERS = ["problem", "method", "second_method", "user_options", "scene"]
"""The parameters of `State` that say which algorithm runs, and on what."""

_DEFAULT_K = 5
_MAX_UNDO_STEPS = 200
_MAX_UNDO_POINTS = 3 * MAX_POINTS
# Up to these sizes, making the points takes a few milliseconds, which is quicker than a job.
_MAX_POINTS_WITHOUT_JOB = 10_000
_MAX_BYTES_WITHOUT_JOB = 30_000

Callback = Callable[[], None]


@dataclass(frozen=True, eq=False)
class PendingScene:
    """A scene that has been requested, and that a background job has yet to make."""

    make: Callable[[], Scene]
    then: Callback
    """Called once the scene is in place, before any action that was waiting for it."""
    had_own_points: bool
    """The value to put back in `State.has_own_points` if the job fails."""


class State(param.Parameterized):
    """Everything that one visitor has chosen, with the undo history of their points.

    Methods raise ValueError for invalid input. Call them inside `user_action()`, which shows that
    error to the visitor.
    """

    problem: Problem = param.Parameter(PROBLEMS["diameter"])
    method: Method = param.Parameter(PROBLEMS["diameter"].method("calipers"))
    second_method: Method | None = param.Parameter()
    """The algorithm on the right of a comparison, or None if this is not a comparison."""
    user_options: Mapping[str, Any] = param.Parameter({})
    """The values that the visitor has set, by option name. `options` adds the defaults."""
    recipe: Recipe = param.Parameter()
    """The distribution, size and seed that were last used to generate points."""
    scene: Scene = param.Parameter(Scene())
    pending: PendingScene | None = param.Parameter()
    """The scene that will replace `scene` when its job finishes, or None."""
    point_is_moving: bool = param.Parameter(False)
    """Whether a point is being moved, and the whole film has not been ordered yet."""
    notice: str = param.Parameter("")
    """A message to the visitor about the last action, or ""."""
    notice_is_error: bool = param.Parameter(False)
    cue: Mapping[str, Any] = param.Parameter({})
    """The step and the settings with which the player should open the film. See `set_cue`."""
    why_pair: str | None = param.Parameter()
    """The pair that the visitor last asked "Why not this pair?" about, as text: "3,7"."""

    def __init__(
        self, *, comparing: bool = False, has_jobs: bool = False, max_points: int = MAX_POINTS
    ) -> None:
        """Start with the default algorithm and its example points.

        `comparing` adds a second algorithm. With `has_jobs`, a large scene is left in `pending`,
        and the caller must make it and pass it to `finish_loading`.
        """
        super().__init__()
        self._has_jobs, self._max_points = has_jobs, max_points
        self._waiting_actions: deque[Callback] = deque()
        self._is_running_actions = False
        self.comparing = comparing
        self.view_params: dict[str, str] = {}
        """Parameters that the current view adds to the address, such as the lesson and stop."""
        self.cue_settings: dict[str, Any] = {}
        """Player settings that were read from an address, to be sent with the next cue."""
        self.assignment: Marker | None = None
        """The lesson's stop that the run belongs to, or None outside a lesson."""
        self.open_stop: Callable[[int], None] | None = None
        """In a lesson, the function that goes to the stop with a given number."""
        self.last_edit_serial = 0
        """The browser's serial number for the last edit that the server received."""
        self._has_loaded_plugin = False
        self._undo_stack: list[Scene] = []
        self._redo_stack: list[Scene] = []
        self.has_own_points = False
        """Whether the visitor has chosen points. If not, each algorithm shows its example."""
        self._example = self.method.example
        self.choose(self.problem)

    @property
    def options(self) -> dict[str, Any]:
        """The value of each available option: the visitor's, else the example's or the default."""
        example = dict(self.method.example.options)
        if K in self.problem.options:
            # The visitor's points may have fewer pairs than the example's k.
            pairs = math.inf if self.pending else math.comb(len(self.scene), 2)
            example["k"] = max(1, min(example.get("k", _DEFAULT_K), pairs))
        values = example | dict(self.user_options)
        return {o.name: values.get(o.name, o.default) for o in self.available_options}

    @property
    def available_options(self) -> list[Option]:
        """The options of the problem and the algorithms. `p` is left out unless all support it.

        An option that is only for p = 2 is left out while p has another value.
        """
        methods = self._methods
        options = [*self.problem.options, *(o for method in methods for o in method.options)]
        any_metric = all(method.any_metric for method in methods)
        if not any_metric:
            return [option for option in dict.fromkeys(options) if option.name != "p"]
        is_euclidean = P not in options or self.user_options.get("p", 2) == 2
        return [
            option for option in dict.fromkeys(options) if is_euclidean or not option.euclidean_only
        ]

    @property
    def can_undo(self) -> bool:
        return bool(self._undo_stack)

    @property
    def can_redo(self) -> bool:
        return bool(self._redo_stack)

    def request(self, *, second: bool = False) -> Request:
        """Return the run to show: of the first algorithm, or the `second` in a comparison."""
        method = self.second_method if second and self.second_method else self.method
        accepted = {option.name for option in self.problem.options + method.options}
        options = {name: value for name, value in self.options.items() if name in accepted}
        request = Request(self.problem.name, method.name, self.scene, options, method.file)
        traced = method if method.is_traced else None
        return replace(request, why=self.why_pair, traced=traced, assignment=self.assignment)

    def address_params(self) -> dict[str, str]:
        """Return the parameters that the address needs in addition to those of `request()`."""
        if not self.second_method:
            return self.view_params
        methods = {"method": self.method.name, "versus": self.second_method.name}
        return {"view": "compare", **self.request(second=True).settings, **methods}

    def set_cue(self, step: int | None, **more: Any) -> None:
        """Tell the player to open the film at `step`, counted from 1, or None for its default.

        The cue also carries `more` and `cue_settings`, which is then emptied. Each cue has a new
        number, so that the player can tell whether it has followed that cue already.
        """
        number = self.cue.get("number", 0) + 1
        self.cue = {"number": number, "step": step, **self.cue_settings, **more}
        self.cue_settings = {}

    @contextmanager
    def user_action(self) -> Iterator[None]:
        """Group the changes in a `with` block, and show a ValueError from it as the notice.

        The old notice is cleared first. Watchers are called once, at the end. Changes that were
        made before an error are kept. The result also works as a decorator of a callback.
        """
        with param.parameterized.batch_call_watchers(self):
            self.param.update(notice="", notice_is_error=False)
            try:
                yield
            except ValueError as error:
                self.show_error(str(error))
        self._run_waiting_actions()

    def show_error(self, message: str) -> None:
        self.param.update(notice=message, notice_is_error=True)

    def after_loading(self, action: Callback) -> None:
        """Call `action` as soon as no scene is pending, which may be at once.

        Actions are called in order. This ensures that an edit is applied to the right points.
        """
        self._waiting_actions.append(action)
        self._run_waiting_actions()

    def finish_loading(self, outcome: Scene | str) -> None:
        """Accept the pending scene from its job, or an error message if the job failed."""
        if not (pending := self.pending):
            return
        notice, is_error = self.notice, self.notice_is_error
        with self.user_action():
            # Keep the notice, which may report a mistake in the address.
            self.param.update(notice=notice, notice_is_error=is_error)
            if isinstance(outcome, str):
                self.pending, self.has_own_points = None, pending.had_own_points
                del self._undo_stack[-1:]
                self._copy_recipe_from_scene()
                raise ValueError(f"{notice} {outcome}" if is_error else outcome)
            self.set_scene(outcome)
            pending.then()

    def choose(self, problem: Problem, method: str | None = None) -> None:
        """Switch to a problem and one of its algorithms, by default the first.

        A comparison keeps its second algorithm if the problem has it and it differs from the first.
        Options that the visitor has not set get their recommended values.
        """
        chosen = problem.method(method or next(iter(problem.methods)))
        others = [other for other in problem.methods.values() if other.name != chosen.name]
        old = self.second_method
        second = next((o for o in others if old and o.name == old.name), others[0])
        self._switch_methods(problem, chosen, second if self.comparing else None)
        if not self.has_own_points:
            # A plug-in's reload chooses the same method again, and must keep a link's points.
            is_first = self._example is chosen.first_example
            self.show_example(self._example if is_first else chosen.example)

    def show_example(self, example: Example) -> None:
        """Replace the points with an example's, which do not count as the visitor's own."""
        self._example = example
        self.recipe = Recipe(example.distribution, example.n, example.seed)
        self.param.update(scene=self.recipe.scene(), pending=None)

    def choose_second_method(self, name: str) -> None:
        self._switch_methods(self.problem, self.method, self.problem.method(name))

    def drop_recommended_options(self) -> None:
        """Return each option that has a recommended value to its default, which links rely on."""
        options = (option for method in self._methods for option in method.options)
        names = {option.name for option in options if option.recommended is not None}
        self.user_options = {n: value for n, value in self.user_options.items() if n not in names}

    def on_plugin_loaded(self, methods: list[Method]) -> None:
        """Update the chosen algorithm after a plug-in has loaded and defined these methods.

        Switch to the plug-in's first method after the first load, and also if the chosen method
        came from the plug-in and has been removed from it.
        """
        wanted = (self.problem.name, self.method.name)
        may_switch = self.method.file or not self._has_loaded_plugin
        if methods and may_switch and wanted not in [(m.problem, m.name) for m in methods]:
            wanted = methods[0].problem, methods[0].name
        self._has_loaded_plugin |= bool(methods)
        self.choose(PROBLEMS[wanted[0]], wanted[1])

    def set_option(self, option: Option, value: Any) -> None:
        self.user_options = {**self.user_options, option.name: option.check(value)}

    def edit_recipe(self, option: Option, value: Any) -> None:
        """Change the recipe's distribution, size or seed, and generate its points."""
        self.use_recipe(replace(self.recipe, **{option.name: option.check(value)}))

    def use_recipe(self, recipe: Recipe) -> None:
        """Replace the points with those that `recipe` generates."""
        self._check_size(recipe.n)
        self.recipe = recipe
        self._load(recipe.scene, is_slow=recipe.n > _MAX_POINTS_WITHOUT_JOB)

    def use_packed(self, packed: str, origin: str, then: Callback = lambda: None) -> None:
        """Replace the points with those packed in a link, and then call `then`."""
        is_slow = unpacks_to_more_than(packed, _MAX_BYTES_WITHOUT_JOB)
        self._load(partial(unpack, packed, origin), then, is_slow=is_slow)

    def use_preset(self, name: str) -> None:
        """Replace the points with a preset's, and show the preset's note."""
        self.set_scene(Scene.from_preset(PRESET.check(name)))
        self.notice = PRESETS[name].note

    def set_scene(self, scene: Scene, *, amend: bool = False) -> None:
        """Replace the points, or raise ValueError if there are too many.

        With `amend`, no undo step is added. That is for the moves in the middle of a drag.
        """
        self._check_size(len(scene))
        if not amend and not self.pending:  # `_load` has added the step for a pending scene
            self._add_undo_step()
        self._redo_stack.clear()
        self.has_own_points = True
        self.param.update(scene=scene, pending=None)

    def edit(self, command: Mapping[str, Any]) -> None:
        """Apply a command from the player, such as adding a point, moving one, or undo."""
        scene = self.scene.divided() if len(self.problem.sets) > 1 else self.scene
        match command:
            case {"action": "add", "x": x, "y": y}:
                to_first = len(self.problem.sets) > 1 and not command.get("second")
                self.set_scene(scene.added(*self._coordinates(x, y), to_first=to_first))
            case {"action": "move", "index": int(i), "x": x, "y": y} if 0 <= i < len(scene):
                moved = scene.moved(i, *self._coordinates(x, y))
                self.set_scene(moved, amend=bool(command.get("amend")))
            case {"action": "delete", "indices": list(indices)} if all(
                isinstance(i, int) and 0 <= i < len(scene) for i in indices
            ):
                self.set_scene(scene.without(indices))
            case {"action": "why", "pair": str(pair)}:
                self.why_pair = pair
            case {"action": "replay", "stop": int(stop), "points": str(packed)} if self.open_stop:
                self.open_stop(stop)
                if packed:
                    self.use_packed(packed, "link")
            case {"action": "draw", "how": str(how)}:
                self.set_option(DRAW, how)
            case {"action": "clear"}:
                self.set_scene(scene.cleared())
            case {"action": "undo"}:
                self._step_through_history(self._undo_stack, self._redo_stack)
            case {"action": "redo"}:
                self._step_through_history(self._redo_stack, self._undo_stack)
            case _:
                raise ValueError("That edit no longer fits the points, so it was left out.")

    def restore(self, packed: str | None, key: str | None, then: Callback = lambda: None) -> None:
        """Put back the points that the browser stored because they did not fit in the address.

        `packed` is None if the browser does not have the points, and `key` is their fingerprint.
        Call `then` once they are in place, or raise ValueError if they are lost.
        """

        def on_loaded() -> None:
            self.clear_history()
            then()

        if packed:
            self.use_packed(packed, "kept", on_loaded)
        # The points may be here already, from the file that the server was started with.
        elif self.has_own_points and key in (None, self.scene.fingerprint()):
            then()
        else:
            raise ValueError(
                "This address has no points: they were too many, and this tab does not have them. "
                "Load them again."
            )

    def replay_edits(self, edits: Sequence[Mapping[str, Any]]) -> None:
        """Apply the edits that the server had not answered when the page lost its connection.

        Edits that fail are skipped, and a ValueError at the end says how many there were.
        """
        missed = 0
        for edit in edits:
            # The history starts empty in each connection, so there may be nothing to undo.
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

    def clear_history(self) -> None:
        self._undo_stack.clear()
        self._redo_stack.clear()

    @property
    def _methods(self) -> list[Method]:
        return [self.method, *filter(None, [self.second_method])]

    def _check_size(self, n: int) -> None:
        if n > self._max_points:
            raise ValueError(
                f"The page takes at most {self._max_points:,} points, and these are {n:,}."
            )

    def _switch_methods(self, problem: Problem, first: Method, second: Method | None) -> None:
        """Set the algorithms. Only one that was not running already brings its recommendations."""
        new = [method for method in (first, second) if method and method not in self._methods]
        options = [o for method in new for o in method.options if o.recommended is not None]
        self.param.update(
            problem=problem,
            method=first,
            second_method=second,
            user_options={o.name: o.recommended for o in options} | dict(self.user_options),
        )

    def _load(
        self, make: Callable[[], Scene], then: Callback = lambda: None, *, is_slow: bool
    ) -> None:
        """Replace the scene with the result of `make`, or leave it pending if that is slow."""
        if is_slow and self._has_jobs:
            had_own_points = self.pending.had_own_points if self.pending else self.has_own_points
            if not self.pending:
                self._add_undo_step()
            self.has_own_points, self.pending = True, PendingScene(make, then, had_own_points)
        else:
            self.set_scene(make())
            then()

    def _run_waiting_actions(self) -> None:
        if self._is_running_actions:  # an action may end by calling this method again
            return
        self._is_running_actions = True
        try:
            while self._waiting_actions and not self.pending:
                self._waiting_actions.popleft()()
        finally:
            self._is_running_actions = False

    def _add_undo_step(self) -> None:
        stack = self._undo_stack
        stack.append(self.scene)
        while len(stack) > _MAX_UNDO_STEPS or sum(map(len, stack)) > _MAX_UNDO_POINTS:
            del stack[0]

    def _coordinates(self, x: Any, y: Any) -> tuple[float, float]:
        """Validate a position, and round it if the algorithm takes only integers."""
        if not all(isinstance(v, int | float) and abs(v) < 1.79e308 for v in (x, y)):
            raise ValueError("That place is beyond the range of float64.")
        x, y = float(x), float(y)
        return (round(x), round(y)) if self.method.takes_only_integers else (x, y)

    def _step_through_history(self, source: list[Scene], target: list[Scene]) -> None:
        """Undo or redo: take the last scene of `source`, and push the current one on `target`."""
        if source:
            target.append(self.scene)
            self.scene = source.pop()
            self._copy_recipe_from_scene()

    def _copy_recipe_from_scene(self) -> None:
        if fields := self.scene.recipe:
            self.recipe = Recipe(fields["distribution"], int(fields["n"]), int(fields["seed"]))
