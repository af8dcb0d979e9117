"""The file that a visitor has loaded, and their choice of its columns, rows and groups.

This has no widgets. The Load tabs of the served page and of the static site both show it.
"""

import re
from collections.abc import Callable
from dataclasses import replace
from functools import partial
from typing import Any, NamedTuple

from explorer.reading.columns import Columns
from explorer.reading.open_file import InputFile, OpenedFile
from explorer.scenes.scene import printable
from explorer.state.group_answers import GroupQuestion, group_question, list_groups
from explorer.state.read_link import apply_address
from explorer.state.state import State

CHECKBOXES = {"projected": "Project to kilometres", "swap": "Swap x and y"}
COLUMN_MENUS = {"x": "x column", "y": "y column", "label": "Label column", "group": "Group column"}
MENUS = COLUMN_MENUS | {"first": "Group to keep", "second": "Second set"}
"""The label of each control, by its name."""

_MAX_COLUMNS = 40
_MAX_CELL_LENGTH = 16

Reader = Callable[[InputFile, Columns | None, Callable[[OpenedFile], None]], None]
"""A function that opens a file with these columns, now or in a job, and passes on the result."""
Runner = Callable[[Callable[[], Any], Callable[[Any], None]], None]
"""A function that does some work, now or in a job, and passes on the result."""


class Menu(NamedTuple):
    """The entries of a menu. `chosen` is the index of a name, or None for the placeholder."""

    placeholder: str
    names: list[str]
    chosen: int | None


class LoadedFile:
    """The last file that was read. Each choice reads it again, and replaces the state's points."""

    _file: InputFile
    _opened: OpenedFile
    _columns: Columns

    def __init__(
        self, state: State, read: Reader, run: Runner, on_read: Callable[[], None]
    ) -> None:
        """`on_read` is called whenever the controls, the preview or the groups may have changed."""
        self._state, self._read, self._run, self._on_read = state, read, run, on_read
        self._times_read = 0
        self._question: GroupQuestion | None = None
        self._group_table: dict[str, Any] = {}
        state.param.watch(lambda *_: self._answer_groups(), ["problem", "method", "user_options"])

    def load(self, data: bytes, name: str) -> None:
        file = InputFile(printable(name, 60), data, sets=len(self._state.problem.sets))
        self._read(file, None, partial(self.use_new_file, file))

    def use_new_file(self, file: InputFile, opened: OpenedFile) -> None:
        """Use a file that has just been read, and apply its settings if it is a scene file."""
        self._use(file, opened)
        if opened.settings:
            self._state.set_cue(apply_address(self._state, opened.settings))

    def tick(self, checkbox: str, on: bool) -> None:
        """Act on a change to one of the `CHECKBOXES`."""
        if checkbox == "swap":
            self._reread(swap=on)
        else:
            self._file = replace(self._file, projected=on)
            self._reread()

    def choose(self, menu: str, index: int | None) -> None:
        """Act on a choice in one of the `MENUS`."""
        if menu in COLUMN_MENUS:
            return self._choose_column(menu, index)
        picks = (self._picks() | {menu: index}).values()
        groups = self._opened.groups
        return self._reread(picked=tuple(groups[pick] for pick in picks if pick is not None))

    def toggle_group(self, key: int) -> None:
        """Open one group alone, or go back to all the rows if that group is open already."""
        if 0 <= key < len(groups := self._opened.groups):
            self._reread(picked=() if self._columns.picked == (groups[key],) else (groups[key],))

    def toggle_row(self, key: int) -> None:
        self._file = replace(self._file, flipped=self._file.flipped ^ {key})
        self._reread()

    def checkboxes(self) -> dict[str, bool]:
        """Return the value of each of the `CHECKBOXES` that this file has a use for."""
        columns, values = self._columns, {}
        if self._opened.may_be_degrees:
            values["projected"] = self._file.projected
        if columns.x is not None and columns.x == columns.y:
            values["swap"] = columns.swap
        return values

    def menus(self) -> dict[str, Menu]:
        """Return each of the `MENUS` that this file has a use for."""
        columns, opened = self._columns, self._opened
        names = [f"{i}. {printable(name, 30)}" for i, name in enumerate(opened.names, 1)]
        menus = {axis: Menu("Choose one", names, getattr(columns, axis)) for axis in "xy"}
        if len(names) > 2 - (columns.x == columns.y):
            menus["label"] = Menu("None", names, columns.label)
            menus["group"] = Menu("None", names, columns.group)
        if len(groups := list(map(_group_name, opened.groups))) > 1:
            menus["first"] = Menu("All rows", groups, self._picks()["first"])
            menus["second"] = Menu("No other", groups, self._picks()["second"])
        return menus

    def preview(self) -> dict[str, Any]:
        """Return the column names, column roles and rows that `sheet_preview.js` draws."""
        columns, opened = self._columns, self._opened
        x, y = (columns.y, columns.x) if columns.swap else (columns.x, columns.y)
        return {
            "names": [printable(name, _MAX_CELL_LENGTH) for name in opened.names[:_MAX_COLUMNS]],
            "roles": {"x": x, "y": y, "label": columns.label},
            "rows": [
                row._asdict() | {"cells": list(map(_shorten, row.cells[:_MAX_COLUMNS]))}
                for row in opened.preview
            ],
        }

    def group_table(self) -> dict[str, Any]:
        """Return the groups and their answers for `group_list.js`, or {} if none has a pair."""
        rows = self._group_table.get("rows", [])
        if len(rows) < 2 or all(row["points"] < 2 for row in rows):
            return {}
        keys = {name: key for key, name in enumerate(self._opened.groups)}
        shown = [
            {
                **{field: row[field] for field in ("points", "answer", "note")},
                "name": _group_name(f"{row['name']} {row['label']}".strip()),
                "open": row["name"] in self._columns.picked,
                "key": keys.get(row["name"]) if row["points"] else None,
            }
            for row in rows
        ]
        return self._group_table | {"rows": shown}

    def _answer_groups(self) -> None:
        """Start to work out the answer for each group, unless the last answers still hold."""
        question, has_points = None, self._times_read and not isinstance(self._opened.outcome, str)
        if has_points and len(self._opened.groups) > 1:
            question = group_question(self._file, self._opened.columns, self._state.request())
        if question != self._question:
            self._question, self._group_table = question, {}
            self._on_read()
            if question:
                self._run(partial(list_groups, question), partial(self._use_answers, question))

    def _use_answers(self, question: GroupQuestion, table: dict[str, Any]) -> None:
        if question is self._question:
            self._group_table = table
            self._on_read()

    def _picks(self) -> dict[str, int | None]:
        """Return the indices of the groups that are the first and the second set."""
        groups = self._opened.groups
        picks = [*(groups.index(it) for it in self._columns.picked if it in groups), None, None]
        return {"first": picks[0], "second": picks[1]}

    def _choose_column(self, role: str, index: int | None) -> None:
        """Use the column with this index as the "x", "y", "label" or "group" column."""
        old = self._columns
        if role not in ("x", "y"):
            self._reread(**{role: index}, picked=() if role == "group" else old.picked)
            return
        axes = {"x": old.y, "y": old.x} if old.swap else {"x": old.x, "y": old.y}
        other = "y" if role == "x" else "x"
        if index in self._opened.point_columns:  # each cell of this column holds both x and y
            axes[other] = index
        elif axes[other] == index:  # the other axis had this column, so exchange the two
            axes[other] = axes[role]
        elif axes[other] == axes[role]:  # one column held both, so the other axis needs a new one
            axes[other] = None
        self._reread(**axes | {role: index}, swap=False, doubt="")

    def _reread(self, **changes: Any) -> None:
        """Apply these changes to the choice of columns, and read the file again.

        The changes are stored at once, because the next choice may come before the job finishes.
        """
        self._columns = replace(self._columns, **changes)
        untouched = self._columns.x is self._columns.y is None and not changes
        self._read(self._file, None if untouched else self._columns, partial(self._use, self._file))

    def _use(self, file: InputFile, opened: OpenedFile) -> None:
        self._file, self._opened, self._columns = file, opened, opened.columns
        self._times_read += 1
        self._on_read()
        try:
            if isinstance(loaded := opened.outcome, str):
                raise ValueError(loaded)
            self._state.set_scene(replace(loaded.scene, origin=f"file {self._times_read}"))
        finally:  # after the scene is set, because the default k depends on it
            self._answer_groups()
        notes = [f"Read {len(loaded.scene):,} points."]
        if len(self._state.problem.sets) > 1 and loaded.scene.split is None:
            notes.append("The two sets are their left and right halves, until you pick two groups.")
        self._state.notice = " ".join([*notes, loaded.summary, *loaded.notes])


def _group_name(value: str) -> str:
    return printable(value, 60) or "(empty)"


def _shorten(cell: str) -> str:
    """Shorten a cell and its long decimals, so that x and y both fit in the narrow sidebar."""
    return printable(re.sub(r"(\.\d{3})\d{2,}", r"\1…", cell), _MAX_CELL_LENGTH)
