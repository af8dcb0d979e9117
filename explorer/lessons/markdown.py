"""Rendering a lesson's Markdown as safe HTML, which runs no script and fetches nothing."""

import html
import re
from collections.abc import Iterable

from markdown_it import MarkdownIt

from explorer.lessons.lesson import Lesson

# Only these Markdown rules are enabled. HTML, images and links are shown as they were typed.
_BLOCKS = "blockquote", "code", "fence", "heading", "hr", "list", "table"
_SPANS = "backticks", "emphasis", "entity", "escape", "newline"
MARKDOWN = MarkdownIt("zero").enable([*_BLOCKS, *_SPANS])
_SUP_OR_SUB = re.compile(r"&lt;(su[bp])&gt;((?:[^<&]|&\w+;|<em>[^<]*</em>)*?)&lt;/\1&gt;")
_CODE = re.compile(r"(<code.*?</code>)", re.DOTALL)
_HEADING_LEVEL = re.compile(r"(?<=<h)[1-6]|(?<=</h)[1-6]")


def render(lines: Iterable[str]) -> str:
    """Return these lines of Markdown as HTML.

    The only HTML tags allowed are <sup> and <sub> without attributes, because Markdown has no way
    to write a power or a subscript.
    """
    parts = _CODE.split(MARKDOWN.render("\n".join(lines)))
    parts[::2] = [_SUP_OR_SUB.sub(r"<\1>\2</\1>", part) for part in parts[::2]]
    return _HEADING_LEVEL.sub("4", "".join(parts))  # one level below the stop's <h3>


def render_answer(lines: Iterable[str]) -> str:
    """Return the HTML of an answer, which stays hidden until the reader opens it."""
    return f"<details><summary>Show the answer</summary>{render(lines)}</details>"


def stop_html(lesson: Lesson, number: int) -> str:
    """Return the heading and the text of the stop with this index, as HTML."""
    stop, position = lesson.stops[number], f"{number + 1} of {len(lesson.stops)}"
    return f"<h3><small>{position}</small> {html.escape(stop.title)}</h3>{stop.html}"
