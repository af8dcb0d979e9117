"""The widgets that the views share, in the page's style, and their connection to the state."""

import html
import threading
from collections.abc import Callable, Iterable, Mapping
from typing import Any

import panel as pn

from algorithms.stepping.options import Option
from explorer.assets import read_asset
from explorer.page.callback_queue import deferred
from explorer.page.views import material
from explorer.state.sidebar_text import needs_text_field
from explorer.state.state import State


def styled(**more: Any) -> dict[str, Any]:
    """Return the size, margin and stylesheet arguments for a widget, overridden by `more`."""
    stylesheets = [read_asset("page/widgets.css")]
    return {"sizing_mode": "stretch_width", "margin": (7, 0), "stylesheets": stylesheets, **more}


def column(*parts: Any) -> pn.Column:
    """Return these parts in a column of full width, with no margin."""
    return pn.Column(*parts, sizing_mode="stretch_width", margin=0)


class Control:
    """A widget that calls `on_change` when the visitor changes it, but not when `show` does."""

    def __init__(self, state: State, widget: Any, on_change: Callable[[Any], None]) -> None:
        self.widget = widget
        self._updating_thread: int | None = None
        """The thread that is inside `show`. A visitor's change may arrive on another thread."""
        self._apply_soon = deferred(state.user_action()(on_change))
        widget.param.watch(self._on_value, "value")

    def show(self, **values: Any) -> None:
        """Set the widget's parameters, without calling `on_change`."""
        if all(getattr(self.widget, name) == value for name, value in values.items()):
            return  # an update takes time even if it changes nothing, and every edit comes here
        self._updating_thread = threading.get_ident()
        try:
            self.widget.param.update(**values)
        finally:
            self._updating_thread = None

    def _on_value(self, event: Any) -> None:
        if self._updating_thread != threading.get_ident():
            self._apply_soon(event.new)


def menu(label: str, choices: Mapping[str, Any], **more: Any) -> Any:
    """Return a drop-down menu. `choices` maps the text of each entry to its value."""
    return material.Select(label=label, options=dict(choices), size="small", **styled(**more))


def option_control(state: State, option: Option, store: Callable[[Option, Any], None]) -> Control:
    """Return a control that suits the option's type, and passes each new value to `store`.

    The widget has no bounds. `store` must validate the value on the server.
    """
    if option.kind is bool:
        widget = material.Checkbox(label=option.label, size="small", **styled(margin=(0, 0, 5, 0)))
    elif option.kind is str:
        widget = menu(option.label, option.menu)
    elif not needs_text_field(option):
        widget = material.IntInput(
            label=option.label, format="0,0", placeholder="", size="small", **styled()
        )
    else:
        hint = "automatic" if option.default is None else ""
        typed = styled(css_classes=["typed"])
        widget = material.TextInput(label=option.label, placeholder=hint, size="small", **typed)
        return Control(
            state, widget, lambda text: store(option, option.parse(text) if text.strip() else None)
        )
    return Control(state, widget, lambda value: store(option, value))


class Note:
    """A status or error message. Its text is escaped, because it may quote a user's input."""

    def __init__(self) -> None:
        self.pane = pn.pane.HTML("", disable_math=True, **styled(margin=0))

    def show(self, text: str, *, is_error: bool = False) -> None:
        kind = 'class="note trouble" role="alert"' if is_error else 'class="note" role="status"'
        self.pane.object = f"<p {kind}>{html.escape(text)}</p>" if text else ""


def notice(state: State, *, only_errors: bool = False) -> pn.pane.HTML:
    """Return a pane that always shows the state's notice, or only when that is an error."""
    note = Note()
    note.pane.css_classes = ["notice"]

    def show(*_: Any) -> None:
        is_error = state.notice_is_error
        note.show(state.notice if is_error or not only_errors else "", is_error=is_error)

    state.param.watch(show, ["notice", "notice_is_error"])
    show()
    return note.pane


def html_table(rows: Iterable[Iterable[Any]]) -> str:
    """Return an HTML table with the first row as its header. Every cell is escaped."""
    lines = []
    for number, row in enumerate(rows):
        tag = "td" if number else "th"
        lines.append("".join(f"<{tag}>{html.escape(str(cell))}</{tag}>" for cell in row))
    return f"<table><tr>{'</tr><tr>'.join(lines)}</tr></table>"
