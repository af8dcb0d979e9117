"""A lesson's Markdown as HTML that runs nothing and fetches nothing."""

import html
import re
from collections.abc import Iterable

from markdown_it import MarkdownIt
from markdown_it.token import Token

from explorer.lessons.lesson import Lesson

# Only what is listed here is markup. HTML, images and links are not, so they stay as typed.
_BLOCKS = "blockquote", "code", "fence", "heading", "hr", "list", "table"
_SPANS = "backticks", "emphasis", "entity", "escape", "newline"
_MARKDOWN = MarkdownIt("zero").enable([*_BLOCKS, *_SPANS])
_SCRIPT = re.compile(r"&lt;(su[bp])&gt;((?:[^<&]|&\w+;|<em>[^<]*</em>)*?)&lt;/\1&gt;")
_CODE = re.compile(r"(<code.*?</code>)", re.DOTALL)
_HEADING = re.compile(r"(?<=<h)[1-6]|(?<=</h)[1-6]")


def blocks_of(text: str) -> list[Token]:
    return _MARKDOWN.parse(text)


def render(lines: Iterable[str]) -> str:
    """A bare <sup> or <sub> is let through, as Markdown has no way to write a power."""
    parts = _CODE.split(_MARKDOWN.render("\n".join(lines)))
    parts[::2] = [_SCRIPT.sub(r"<\1>\2</\1>", part) for part in parts[::2]]
    return _HEADING.sub("4", "".join(parts))  # they stand under the stop's own


def render_answer(lines: Iterable[str]) -> str:
    return f"<details><summary>Show the answer</summary>{render(lines)}</details>"


def stop_html(lesson: Lesson, number: int) -> str:
    stop, place = lesson.stops[number], f"{number + 1} of {len(lesson.stops)}"
    return f"<h3><small>{place}</small> {html.escape(stop.title)}</h3>{stop.html}"
