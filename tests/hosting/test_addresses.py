"""No address shows a traceback, or holds up the other visitors."""

import base64
import json
import sys
import zlib

import pytest

from algorithms.problems import PROBLEMS
from explorer.state.write_link import MAX_QUERY
from tests.browser.servers import FARPOINT, PANEL, patched, serving
from tests.browser.students import Connection, Student, attend
from tests.hosting.test_server import until
from tests.inputs import METHODS, ROOT


def packed_link(points):
    text = json.dumps({"format": "farpoint-scene", "version": 1, "points": points}, separators=",:")
    return base64.urlsafe_b64encode(zlib.compress(text.encode(), 9)).decode().rstrip("=")


def test_every_number_in_an_address_may_be_too_large_for_a_float():
    async def visit(url):
        for name, method in users.items():
            query = f"problem={method.problem}&method={method.name}&{name}={'9' * 400}"
            student = await Student.arrive(f"{url}/?{query}")
            film = await student.film()
            assert "Error" not in film.get("message", "") + str(film.get("crash", "")), name
            student.leave()

    users = dict.fromkeys(["n", "seed", "step"], METHODS[0]) | {
        option.name: method
        for method in METHODS
        for option in PROBLEMS[method.problem].options + method.options
        if option.kind in (int, float)
    }
    assert {"k", "p", "hull_limit"} <= users.keys()
    with serving(*FARPOINT) as url:
        attend(visit(url))


BREAK_THE_PAGE = """
import panel
from explorer.page.views import algorithm_menus, player_view

def fail_for(word, function):
    def broken(*arguments, **options):
        if word in panel.state.session_args:
            raise KeyError("/home/lecturer/secret")
        return function(*arguments, **options)
    return broken

player_view.make_player = fail_for("in_ours", player_view.make_player)
panel.pane.HTML._get_model = fail_for("in_panel", panel.pane.HTML._get_model)
value = algorithm_menus.widget_value
algorithm_menus.widget_value = lambda option, k: 10**400 if k == 7 else value(option, k)
"""


@pytest.mark.parametrize("server", ["farpoint", "panel serve"])
def test_an_error_in_building_a_page_reaches_only_the_log(server, tmp_path):
    async def visit(page):
        for place in "in_ours", "in_panel":
            text = (await Connection().fetch(f"{page}?{place}=1")).decode()
            assert "could not open this address" in text
            assert not [word for word in ("secret", "Traceback", "token") if word in text]
        with pytest.raises(ConnectionError) as refused:  # this one fails as it is being sent
            await Student.arrive(f"{page}?method=dickerson-shugart&k=7")
        assert "log has the details" in str(refused.value)
        assert "Traceback" not in str(refused.value)
        assert (await (await Student.arrive(page)).film())["answer"]

    (setup := tmp_path / "setup.py").write_text(BREAK_THE_PAGE)
    command, path = patched(BREAK_THE_PAGE), "/"
    if server == "panel serve":
        command, path = [*PANEL, "explorer/app.py", "--setup", setup], "/app"
    with serving(*command, fails=True) as url:
        attend(visit(url + path))
        assert url.printed().count("KeyError: '/home/lecturer/secret'") == 2


HELD_POINTS = f"""
import sys, time
from pathlib import Path
sys.path.insert(0, {str(ROOT)!r})
from explorer import cli
from explorer.scenes.scene import Scene

def held(scene, points=None, *more, make=Scene.__init__, **named):
    while points is not None and len(points) > 20_000 and not Path("go").exists():
        Path("making").touch()
        time.sleep(0.02)
    make(scene, *([] if points is None else [points]), *more, **named)

Scene.__init__ = held
if __name__ == "__main__":
    from explorer.processes import worker
    worker._PRELOADED.clear()  # so that a job imports this file first
    cli.main()
"""


@pytest.mark.parametrize("route", ["generated", "link", "kept"])
def test_many_points_are_made_in_a_job_and_edits_wait_for_them(route, tmp_path):
    async def visit(url):
        newcomer = await Student.arrive(f"{url}/?method=skala-majdisova&{query}")
        if route == "kept":
            await newcomer.send(action="restore", packed=packed, edits=[])
        await newcomer.send(action="move", index=n - 1, x=3e6, y=4e6)
        await until((tmp_path / "making").exists)
        assert (await (await Student.arrive(url)).edit(action="add", x=0, y=0))["answer"]
        (tmp_path / "go").touch()
        answer = (await newcomer.film())["answer"]
        assert float(answer["value"].replace(",", "")) == pytest.approx(5e6, rel=1e-5)
        assert float((await newcomer.edit(action="undo"))["answer"]["value"]) < 99
        assert not newcomer.delivery["live"]["canUndo"]

    n = 30_000
    packed = packed_link([[0, 0], [3, 4]] * (n // 2))
    assert len(packed) < MAX_QUERY
    query = {"generated": f"n={n}", "link": f"points={packed}", "kept": "points=kept"}[route]
    (script := tmp_path / "held.py").write_text(HELD_POINTS)
    with serving(sys.executable, script, "--no-browser", cwd=tmp_path) as url:
        attend(visit(url))
