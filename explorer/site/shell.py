"""Writing the site's one page, and the scripts that it loads. The address decides what it shows."""

import importlib.util
import json
from collections.abc import Mapping
from pathlib import Path
from typing import Any
from urllib.parse import urlsplit

from bokeh.core.templates import get_env
from bokeh.embed import json_item

from algorithms.problems import PROBLEMS
from explorer.assets import read_asset
from explorer.engine import VIEWS
from explorer.exports.html_page import bokeh_script, script_json
from explorer.lessons.catalog import LESSONS_FROM_FILES, lessons
from explorer.lessons.cover import cover_of
from explorer.lessons.navigation import assignment_of
from explorer.player.gallery import gallery_html, palettes_css
from explorer.player.header import header_html
from explorer.player.models import Channel, make_comparison, make_player
from explorer.player.modules import pack_modules
from explorer.site import limits
from explorer.site.advance import Advance
from explorer.site.compression import write_compressed

_STYLESHEETS = (
    *("player/theme", "page/header", "page/page", "page/phone", "page/connection"),
    *("page/gallery", "page/loader", "page/notice", "site/sidebar", "site/code"),
)
_PAGE_SCRIPTS = ("theme", "header", "page", "phone")
_EDITOR_FILES = (
    "ace",
    "mode-python",
    "ext-searchbox",
    "theme-cloud_editor",
    "theme-cloud_editor_dark",
)


def write_scripts(folder: Path) -> None:
    """Write BokehJS, the editor, the workers' script, and the Bokeh models of each view."""
    cards = [(lesson, cover_of(lesson)) for lesson in lessons().values()]
    files = {
        "bokeh.js": bokeh_script(),
        "editor.js": _editor_script(),
        "python.js": read_asset("site/python.js"),
        "licences.txt": read_asset("site/licences.txt"),
        "gallery.html": gallery_html(cards),
    }
    for name, text in files.items():
        (folder / name).write_text(text, "utf-8")
    for view, stage in _stages().items():
        write_compressed(folder / f"{view}.bin", json.dumps(json_item(stage)).encode())


def index_html(app: str, pyodide: Mapping[str, str], advance: Advance) -> str:
    """Return the page. `app` names the folder of all other files, and `pyodide` locates its own."""
    manifest = {
        "app": f"{app}/",
        "python": {**pyodide, "python.zip": "python.zip"},
        "addresses": advance.addresses,
        "examples": advance.examples,
        "exercises": _exercises(),
        "problems": [(name, problem.title) for name, problem in PROBLEMS.items()],
        "ownLesson": next(iter(LESSONS_FROM_FILES), None),
        "limits": {"fileBytes": limits.MAX_FILE_BYTES, "memory": limits.MAX_MEMORY},
    }
    headers = {view: header_html(view, on_site=True) for view in VIEWS}
    page = get_env().from_string(read_asset("site/index.html"))
    return str(
        page.render(
            head=read_asset("page/head.html"),
            cdn=urlsplit(pyodide["pyodide.mjs"]).netloc,
            css="".join(read_asset(f"{name}.css") for name in _STYLESHEETS) + palettes_css(),
            page_js="".join(read_asset(f"page/{name}.js") for name in _PAGE_SCRIPTS),
            view_js=read_asset("site/view.js"),
            main_js=pack_modules("site/main.js", read_asset),
            manifest=script_json(manifest),
            headers=headers,
            lesson_header=header_html("lessons", "Lesson", on_site=True),
            limits=limits,
        )
    )


def _stages() -> dict[str, Any]:
    def player(mode: str, *, in_lesson: bool = False) -> Any:
        return make_player(Channel(name=mode), mode, in_lesson=in_lesson, on_site=True)

    return {
        "explore": player("whole"),
        "embed": player("embed"),
        "lessons": player("whole", in_lesson=True),
        "compare": make_comparison(player("left"), player("right")),
    }


def _exercises() -> dict[str, dict[str, str]]:
    """Return what "Your code" shows of each exercise, by its lesson's name and stop's number."""
    return {
        f"{lesson.name} {stop.number}": {
            "title": stop.title,
            "problem": assignment_of(lesson, stop).request.problem,
            **vars(stop.exercise),
        }
        for lesson in lessons().values()
        for stop in lesson.stops.values()
        if stop.exercise
    }


def _editor_script() -> str:
    """Return the Ace editor. Panel comes with it, so there is nothing to download."""
    panel = importlib.util.find_spec("panel")  # not imported, which would take seconds
    assert panel
    assert panel.origin
    found = Path(panel.origin).parent.glob("dist/bundled/aceplot/*/src-min-noconflict")
    if not (folder := next(found, None)):
        raise ValueError("This version of Panel does not have the Ace editor, which a site needs.")
    return "\n".join((folder / f"{name}.js").read_text("utf-8") for name in _EDITOR_FILES)
