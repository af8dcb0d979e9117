"""The gallery of lessons. It is plain HTML, so it needs neither Bokeh nor a connection."""

from collections.abc import Iterator

from bokeh.document import Document
from panel.io.resources import parse_template

from explorer.assets import read_asset
from explorer.films.styles import PALETTES
from explorer.lessons.catalog import lessons
from explorer.lessons.cover import cover_of
from explorer.lessons.lesson import Lesson
from explorer.player.header import header_html

_STYLESHEETS = ("player/theme.css", "page/header.css", "page/phone.css", "page/gallery.css")
_SCRIPTS = ("page/theme.js", "page/header.js", "page/page.js")
_COVERS: dict[str, tuple[Lesson, str]] = {}
"""Each lesson's cover, by the lesson's name, with the version of the lesson that it shows."""


def add_gallery_to(document: Document, head: str) -> Iterator[None]:
    """Make `document` the gallery. Yield after drawing a cover, so that others can be served."""
    cards = []
    for name, lesson in lessons().items():
        if name not in _COVERS or _COVERS[name][0] is not lesson:
            _COVERS[name] = lesson, cover_of(lesson)
            yield
        cards.append(_COVERS[name])
    document.template = parse_template(read_asset("page/gallery.html"))
    document.template_variables.update(
        head=head,
        header=header_html("lessons"),
        cards=cards,
        page_css="".join(map(read_asset, _STYLESHEETS)) + _palettes_css(),
        page_js="".join(map(read_asset, _SCRIPTS)),
    )


def _palettes_css() -> str:
    """Return the stage's colours as CSS variables. On other pages, the player sets them."""
    rules = []
    for theme, palette in PALETTES.items():
        variables = "".join(f"--{name}: {colour};" for name, colour in palette.items())
        rules.append(f':root[data-theme="{theme}"] {{{variables}}}')
    return "".join(rules)
