"""The sidebar as data. `assets/site/sidebar.js` draws the fields, and reports each change."""

from collections.abc import Callable, Iterator, Mapping
from functools import partial
from typing import TYPE_CHECKING, Any, NamedTuple

from algorithms.distributions import DISTRIBUTIONS
from algorithms.presets import PRESETS
from algorithms.problems import PROBLEMS, TOPICS
from algorithms.stepping.options import Option
from explorer.engine import Engine
from explorer.films.request import DRAW, TRACED
from explorer.scenes.recipe import DISTRIBUTION, PRESET, SEED, N
from explorer.site.limits import MAX_FILE_BYTES
from explorer.state.sidebar_text import describe_points, is_a_preset, needs_text_field, widget_value

if TYPE_CHECKING:
    from explorer.state.loaded_file import LoadedFile

_NO_CHOICE = {"": "Choose one"}


class Field(NamedTuple):
    """One control or note: what the page needs to draw it, and what a new value does."""

    shown: dict[str, Any]
    on_change: Callable[[Any], None] = lambda _: None


class Sidebar:
    """The same menus as the served page has, for one visitor's state."""

    def __init__(self, engine: Engine) -> None:
        self._state, self._view = engine.state, engine.view
        self._file: LoadedFile | None = None
        self._has_read_file = False

    def describe(self) -> dict[str, Any]:
        state = self._state
        has_menus = self._view in ("explore", "compare", "code")
        sections = self._sections() if has_menus else {}
        file = self._file if self._has_read_file else None
        return {
            "sections": {name: [field.shown for field in each] for name, each in sections.items()},
            "sheet": file.preview() if file else {},
            "groups": file.group_table() if file else {},
            "tab": "presets" if state.scene.origin in PRESETS else "generate",
            "notice": state.notice if has_menus or state.notice_is_error else "",
            "isError": state.notice_is_error,
            "hasExample": not state.has_own_points,
        }

    def change(self, name: str, value: Any) -> None:
        """Act on a field's new value. The field may have gone since the visitor changed it."""
        fields = [field for section in self._sections().values() for field in section]
        with self._state.user_action():
            for field in fields:
                if field.shown["name"] == name:
                    field.on_change(value)

    def click_preview(self, click: Mapping[str, Any]) -> None:
        """Act on a click on a group, on a row of the file's preview, or on a column's x or y."""
        assert self._file
        with self._state.user_action():
            if "row" in click:
                self._file.toggle_row(click["row"])
            elif "group" in click:
                self._file.toggle_group(click["group"])
            else:
                self._file.choose(click["role"], click["column"])

    def load(self, name: str, data: bytes | None) -> None:
        """Read a file or pasted text. The page sends no `data` if there is too much."""
        from explorer.state.loaded_file import LoadedFile  # the reader is slow to import

        def on_read() -> None:
            self._has_read_file = True

        self._file = self._file or LoadedFile(
            self._state,
            lambda file, columns, then: then(file.open(columns)),
            lambda work, then: then(work()),
            on_read,
        )
        with self._state.user_action():
            if data is None:
                raise ValueError(
                    f"This site reads at most {MAX_FILE_BYTES // 10**6} MB, so none of that was "
                    "read. Take a sample. The farpoint program takes more."
                )
            self._file.load(data, name)

    def _sections(self) -> dict[str, list[Field]]:
        return {
            "question": [*self._algorithm_fields(), *self._option_fields()],
            "generate": list(self._generate_fields()),
            "presets": [self._presets_field()],
            "load": list(self._load_fields()),
        }

    def _algorithm_fields(self) -> Iterator[Field]:
        state, is_own = self._state, self._view == "code"
        offered = TOPICS if self._view == "explore" else PROBLEMS
        yield _menu(
            "problem",
            "Problem",
            {name: problem.title for name, problem in offered.items()},
            state.problem.name,
            lambda name: state.choose(offered[name], TRACED if is_own else None),
        )
        if is_own:
            return
        methods = {name: method.title for name, method in state.problem.methods.items()}
        choose = partial(state.choose, state.problem)
        yield _menu("method", "Algorithm", methods, state.method.name, choose)
        if second := state.second_method:
            yield _menu("versus", "Against", methods, second.name, state.choose_second_method)

    def _option_fields(self) -> Iterator[Field]:
        state = self._state
        for option in state.available_options:
            if option != DRAW:  # the player has a menu for this beside each variable
                yield _option_field(option, state.options[option.name], state.set_option)
        if state.method.cost and not state.second_method:
            yield _note("cost", state.method.cost)

    def _generate_fields(self) -> Iterator[Field]:
        state, is_generated = self._state, bool(self._state.scene.recipe)
        if not is_generated:
            yield _note("points", describe_points(state.scene))
        yield _menu(
            DISTRIBUTION.name,
            DISTRIBUTION.label,
            _NO_CHOICE | {name: each.title for name, each in DISTRIBUTIONS.items()},
            state.recipe.distribution if is_generated else "",
            lambda name: state.edit_recipe(DISTRIBUTION, name) if name else None,
        )
        for option in N, SEED:
            value = getattr(state.recipe, option.name) if is_generated else None
            yield _option_field(option, value, state.edit_recipe)

    def _presets_field(self) -> Field:
        state = self._state
        return _menu(
            PRESET.name,
            PRESET.label,
            _NO_CHOICE | {name: preset.title for name, preset in PRESETS.items()},
            state.scene.origin if is_a_preset(state.scene) else "",
            lambda name: state.use_preset(name) if name else None,
        )

    def _load_fields(self) -> Iterator[Field]:
        if not ((file := self._file) and self._has_read_file):
            return
        from explorer.state.loaded_file import CHECKBOXES, MENUS

        def choose(menu: str, index: str) -> None:
            file.choose(menu, int(index) if index else None)

        for name, is_on in file.checkboxes().items():
            yield _checkbox(f"file {name}", CHECKBOXES[name], is_on, partial(file.tick, name))
        for name, (placeholder, names, index) in file.menus().items():
            choices = {"": placeholder} | {str(i): text for i, text in enumerate(names)}
            value = "" if index is None else str(index)
            yield _menu(f"file {name}", MENUS[name], choices, value, partial(choose, name))


def _note(name: str, text: str) -> Field:
    return Field({"kind": "note", "name": name, "label": text})


def _checkbox(name: str, label: str, value: bool, on_change: Callable[[bool], None]) -> Field:
    return Field({"kind": "checkbox", "name": name, "label": label, "value": value}, on_change)


def _menu(
    name: str, label: str, choices: Mapping[str, str], value: str, on_change: Callable[[str], None]
) -> Field:
    """Return a drop-down menu. `choices` has the text of each entry, by its value."""
    shown = {"kind": "menu", "name": name, "label": label, "value": value}
    return Field(shown | {"choices": list(choices.items())}, on_change)


def _option_field(option: Option, value: Any, store: Callable[[Option, Any], None]) -> Field:
    if option.kind is bool:
        return _checkbox(option.name, option.label, bool(value), partial(store, option))
    if option.kind is str:
        choices = {choice: text for text, choice in option.menu.items()}
        return _menu(option.name, option.label, choices, value, partial(store, option))
    value, is_text = widget_value(option, value), needs_text_field(option)
    shown = {
        "kind": "text" if is_text else "number",
        "name": option.name,
        "label": option.label,
        "value": "" if value is None else str(value),
        "placeholder": "automatic" if is_text and option.default is None else "",
    }
    return Field(shown, lambda text: store(option, option.parse(text) if text.strip() else None))
