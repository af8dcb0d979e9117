"""Making the films of the examples and the lessons in advance, so that they play without Python.

The real engine opens each likely address here. What it would send to the page is saved as an
*opening*: the sidebar, and for each player the film and its envelope. `assets/site/advance.js`
shows an opening until the engine has started in the browser.
"""

import hashlib
from collections.abc import Callable, Iterator, Mapping
from contextlib import suppress
from pathlib import Path
from typing import Any
from urllib.parse import parse_qsl, urlencode

from algorithms.presets import PRESETS
from algorithms.problems import TOPICS
from explorer.engine import Engine
from explorer.films.film import encode
from explorer.films.make_film import make_film
from explorer.lessons.catalog import lessons
from explorer.processes.time_limit import time_limit
from explorer.site.compression import write_compressed
from explorer.site.in_browser.film_maker import film_key
from explorer.site.in_browser.sidebar import Sidebar
from explorer.site.limits import MAX_POINTS
from explorer.state.state import State
from explorer.state.write_link import link_query

Query = Mapping[str, str]
_OF_THE_STOP = {"homework", "origin", "link"}


class Advance:
    """The films and openings of one site. Each is a file in `folder`, named after its contents."""

    def __init__(self, folder: Path, progress: Callable[[str], None]) -> None:
        """Make them all. Raise ValueError if a lesson's stop cannot be shown on the site."""
        self._folder = folder
        folder.mkdir()
        self.films: dict[str, list[str]] = {}
        """The files of each film's two parts, by its `film_key`."""
        self.addresses: dict[str, str] = {}
        """Each opening's file, by the query of its address."""
        self.examples: dict[str, str] = {}
        """The opening that follows a choice in Explore, by "problem" or by "problem method"."""
        progress("Running the examples")
        self._add_examples()
        for lesson in lessons().values():
            progress(f"Running the lesson {lesson.name}")
            query = {"view": "lessons", "lesson": lesson.name}
            for stop in lesson.stops.values():
                try:
                    self._add_address(query | {"stop": str(stop.number)})
                except ValueError as error:
                    raise lesson.source.fault(stop.link_line, str(error)) from None
            self._add_address(query)

    def _add_examples(self) -> None:
        for query in {}, {"view": "explore"}, {"view": "compare"}, {"embed": "1"}:
            self._add_address(query)
        self._add_address(_address_of(Engine({})) | {"view": "compare"})  # the header's link
        for problem in TOPICS.values():
            for method in problem.methods:
                engine = Engine({})
                engine.state.choose(problem, method)
                self.examples[f"{problem.name} {method}"] = opening = self._save_opening(engine)
                self.examples.setdefault(problem.name, opening)
                link = _address_of(engine)
                for short in _short_addresses(problem.name, method):
                    self._add_address(short)
                for view in {}, {"view": "explore"}, {"embed": "1"}:
                    self._add_address(link | view)

    def _add_address(self, query: Query) -> None:
        """Add this address, and the one that the page then writes, which a reload will open."""
        if (text := urlencode(query)) in self.addresses:
            return
        engine = Engine(query, max_points=MAX_POINTS)
        if engine.lesson and engine.state.notice_is_error:
            raise ValueError(engine.state.notice.replace("In the address", "On a static site"))
        self.addresses[text] = self._save_opening(engine)
        if engine.view != "embed":
            self._add_address(_address_of(engine))

    def _save_opening(self, engine: Engine) -> str:
        players = {
            mode: {"film": self._save_film(engine, mode), **engine.envelope(mode)}
            for mode in engine.modes
        }
        opening: dict[str, Any] = {"sidebar": Sidebar(engine).describe(), "players": players}
        return self._save(opening)

    def _save_film(self, engine: Engine, mode: str) -> list[str]:
        if (key := film_key(engine, mode)) not in self.films:
            request = engine.request(mode)
            run: dict[str, object] = {**make_film(request, time_limit=time_limit)}
            run["link"] = link_query(request)
            # Most stops of a lesson show the same run, so what tells them apart is kept separately.
            rest = {name: run.pop(name) for name in sorted(_OF_THE_STOP & run.keys())}
            self.films[key] = [self._save(run), self._save(rest)]
        return self.films[key]

    def _save(self, value: Mapping[str, object]) -> str:
        data = encode(value).encode()
        name = hashlib.sha256(data).hexdigest()[:12] + ".bin"
        if not (self._folder / name).exists():
            write_compressed(self._folder / name, data)
        return name


def run_presets() -> None:
    """Run every method on every preset, so that `qhull.recording` can see how ties are broken."""
    for problem in TOPICS.values():
        for method in problem.methods:
            for preset in PRESETS:
                state = State()
                state.use_preset(preset)
                state.choose(problem, method)
                with suppress(ValueError):  # the method does not take these points
                    for _ in state.request().prepare().snapshots():
                        pass


def _short_addresses(problem: str, method: str) -> Iterator[Query]:
    yield {"problem": problem}
    yield {"method": method}
    yield {"problem": problem, "method": method}


def _address_of(engine: Engine) -> dict[str, str]:
    """Return the address that `sharing.js` writes for this engine's run, without the step."""
    link = link_query(engine.request(engine.modes[0]))
    return dict(parse_qsl(link["query"])) | engine.state.address_params()
