"""Rendering a lesson's Markdown as safe HTML, which runs no script and fetches nothing."""

import re
from collections.abc import Iterable

from markdown_it import MarkdownIt

_BLOCKS = "blockquote", "code", "fence", "heading", "hr", "list", "table"
_SPANS = "backticks", "emphasis", "entity", "escape", "link", "newline"
_OUR_LINK = re.compile(r"#[\w%'-]+|\?lesson=[\w%-]+(&stop=\d+)?")
_SUP_OR_SUB = re.compile(r"&lt;(su[bp])&gt;((?:[^<&]|&\w+;|<em>[^<]*</em>)*?)&lt;/\1&gt;")
_CODE = re.compile(r"(<code.*?</code>)", re.DOTALL)
_HEADING_LEVEL = re.compile(r"(?<=<h)[1-6]|(?<=</h)[1-6]")
_SPACE_IN_LOGARITHM = re.compile(r"(?<=</em>)\s(?=log)|(?:(?<=log)|(?<=log²))\s(?=<em>)")
_LINK_TO_SHAPE = re.compile(r'<a href="#([^"]+)"[^>]*>(.*?)</a>', re.DOTALL)


class _LessonMarkdown(MarkdownIt):
    """Markdown whose links lead only to a shape on the stage, or to another lesson.

    HTML, images and all other links are shown as they were typed.
    """

    def validateLink(self, url: str) -> bool:
        return bool(_OUR_LINK.fullmatch(url))


MARKDOWN = _LessonMarkdown("zero").enable([*_BLOCKS, *_SPANS])


def render(lines: Iterable[str]) -> str:
    """Return these lines of Markdown as HTML.

    The only HTML tags allowed are <sup> and <sub> without attributes, because Markdown has no way
    to write a power or a subscript.
    """
    parts = _CODE.split(MARKDOWN.render("\n".join(lines)))
    parts[::2] = [_SUP_OR_SUB.sub(r"<\1>\2</\1>", part) for part in parts[::2]]
    text = _LINK_TO_SHAPE.sub(r'<span class="mention" data-label="\1">\2</span>', "".join(parts))
    text = text.replace('<a href="?', '<a href="?view=lessons&amp;')
    text = _SPACE_IN_LOGARITHM.sub("&nbsp;", text)
    return _HEADING_LEVEL.sub("3", text)  # one level below the stop's title


def render_folded(summary: str, lines: Iterable[str]) -> str:
    """Return the HTML of an answer or a hint, which stays hidden until the reader opens it."""
    return f"<details><summary>{summary}</summary>{render(lines)}</details>"
