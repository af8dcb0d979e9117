"""Widgets in the page's style, each tied to a value of the state."""

import html
import threading
from collections.abc import Callable, Iterable, Mapping
from typing import Any

import panel as pn

from algorithms.stepping.options import Option
from explorer.assets import read_asset
from explorer.page.dispatch import deferred
from explorer.page.views import material
from explorer.state.state import State

_LARGEST_IN_A_BROWSER = 2**53 - 1


def styled(**more: Any) -> dict[str, Any]:
    """The arguments that every widget in the sidebar takes."""
    stylesheets = [read_asset("page/widgets.css")]
    return {"sizing_mode": "stretch_width", "margin": (7, 0), "stylesheets": stylesheets, **more}


class Control:
    """A widget that tells the state of the visitor's changes, and not of those shown in it."""

    def __init__(self, state: State, widget: Any, act: Callable[[Any], None]) -> None:
        self.widget, self._state, self._act = widget, state, act
        self._showing_in: int | None = None
        """The thread that is showing a value. Panel may report a visitor's change in another."""
        self._apply_soon = deferred(self._apply)
        widget.param.watch(self._changed, "value")

    def show(self, **values: Any) -> None:
        self._showing_in = threading.get_ident()
        try:
            self.widget.param.update(**values)
        finally:
            self._showing_in = None

    def _changed(self, event: Any) -> None:
        if self._showing_in != threading.get_ident():
            self._apply_soon(event.new)

    def _apply(self, value: Any) -> None:
        with self._state.attempt():
            self._act(value)


def menu(label: str, choices: Mapping[str, Any], **more: Any) -> Any:
    return material.Select(label=label, options=dict(choices), size="small", **styled(**more))


def option_control(state: State, option: Option, act: Callable[[Option, Any], None]) -> Control:
    """The widget that suits an option's kind. Its bounds are checked by `act`, on the server."""
    if option.kind is bool:
        widget = material.Checkbox(label=option.label, size="small", **styled(margin=(0, 0, 5, 0)))
    elif option.kind is str:
        widget = menu(option.label, {choice: choice for choice in option.choices})
    elif not _is_typed(option):
        widget = material.IntInput(
            label=option.label, format="0,0", placeholder="", size="small", **styled()
        )
    else:
        hint = "automatic" if option.default is None else ""
        typed = styled(css_classes=["typed"])
        widget = material.TextInput(label=option.label, placeholder=hint, size="small", **typed)
        return Control(
            state, widget, lambda text: act(option, option.parse(text) if text.strip() else None)
        )
    return Control(state, widget, lambda value: act(option, value))


def widget_value(option: Option, value: Any) -> Any:
    """The value as its widget can show it. An address may hold an integer too large for a float."""
    if _is_typed(option):
        return "" if value is None else str(value) if option.kind is int else f"{value:.15g}"
    return None if isinstance(value, int) and abs(value) > _LARGEST_IN_A_BROWSER else value


def _is_typed(option: Option) -> bool:
    """Whether it needs a text field: a number field can be neither empty nor "inf"."""
    return option.kind is float or (option.kind is int and not option.required)


class Note:
    """A line of plain text. What users typed or loaded is never read as markup."""

    def __init__(self) -> None:
        self.pane = pn.pane.HTML("", disable_math=True, **styled(margin=0))

    def show(self, text: str, *, trouble: bool = False) -> None:
        kind = 'class="note trouble" role="alert"' if trouble else 'class="note" role="status"'
        self.pane.object = f"<p {kind}>{html.escape(text)}</p>" if text else ""


def notice_of(state: State, *, only_trouble: bool = False) -> pn.pane.HTML:
    note = Note()
    note.pane.css_classes = ["notice"]

    def show(*_: Any) -> None:
        note.show(state.notice if state.trouble or not only_trouble else "", trouble=state.trouble)

    state.param.watch(show, ["notice", "trouble"])
    show()
    return note.pane


def html_table(rows: Iterable[Iterable[Any]]) -> str:
    """The first row is the header. Cells stay text."""
    lines = []
    for number, row in enumerate(rows):
        tag = "td" if number else "th"
        lines.append("".join(f"<{tag}>{html.escape(str(cell))}</{tag}>" for cell in row))
    return f"<table><tr>{'</tr><tr>'.join(lines)}</tr></table>"
