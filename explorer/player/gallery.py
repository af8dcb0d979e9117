"""The gallery of lessons as HTML, for the served page and for the static site."""

from collections.abc import Iterable

from bokeh.core.templates import get_env

from explorer.assets import read_asset
from explorer.films.styles import PALETTES
from explorer.lessons.lesson import Lesson


def gallery_html(cards: Iterable[tuple[Lesson, str]]) -> str:
    """Return the contents of the gallery, given each lesson with the SVG of its cover."""
    return str(get_env().from_string(read_asset("page/gallery.html")).render(cards=cards))


def palettes_css() -> str:
    """Return the stage's colours as CSS variables. On other pages, the player sets them."""
    rules = []
    for theme, palette in PALETTES.items():
        variables = "".join(f"--{name}: {colour};" for name, colour in palette.items())
        rules.append(f':root[data-theme="{theme}"] {{{variables}}}')
    return "".join(rules)
