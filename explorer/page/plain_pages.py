"""The views that are plain HTML, and so need neither Bokeh nor a connection."""

from collections.abc import Iterator

from bokeh.document import Document
from panel.io.resources import parse_template

from explorer.assets import read_asset
from explorer.lessons.catalog import lessons
from explorer.lessons.cover import cover_of
from explorer.lessons.lesson import Lesson
from explorer.player.gallery import gallery_html, palettes_css
from explorer.player.header import header_html
from explorer.player.modules import pack_modules

_STYLESHEETS = ("player/theme", "page/header", "page/phone", "page/gallery", "page/notice")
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
    main = f'<main class="gallery">{gallery_html(cards)}</main>'
    _fill(document, head, "lessons", "Lessons", main)


def add_code_notice_to(document: Document, head: str) -> None:
    """Answer a link to the static site's "Your code". The server never even sees that code."""
    script = pack_modules("page/code_notice.js", read_asset)
    main = f'{read_asset("page/code_notice.html")}<script type="module">{script}</script>'
    _fill(document, head, "code", "Your code", main)


def _fill(document: Document, head: str, view: str, title: str, main: str) -> None:
    document.template = parse_template(read_asset("page/plain.html"))
    document.template_variables.update(
        head=head,
        page_title=title,
        header=header_html(view),
        main=main,
        page_css="".join(read_asset(f"{name}.css") for name in _STYLESHEETS) + palettes_css(),
        page_js="".join(map(read_asset, _SCRIPTS)),
    )
