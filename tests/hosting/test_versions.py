"""What must hold on every version of Bokeh, Panel and Tornado, with or without their threads."""

import ast
import asyncio
from types import SimpleNamespace

import pytest

from explorer.page import private_apis
from explorer.page.hosting.heartbeat import Heartbeat
from tests.browser.servers import patched, serving
from tests.browser.students import Student, attend
from tests.inputs import ROOT

LOG_THREADS = """
import sys, threading, panel
from explorer.state.state import State
from explorer.page.views.player_view import PlayerView

def log_thread(owner, name):
    method = getattr(owner, name)
    def logged(*arguments, **named):
        print(name, "in", threading.current_thread().name, file=sys.stderr, flush=True)
        return method(*arguments, **named)
    setattr(owner, name, logged)

log_thread(State, "edit")
log_thread(PlayerView, "_deliver")
log_thread(panel.Template, "server_doc")
panel.config.nthreads = 2
"""


def test_pages_are_built_and_changed_on_one_thread_and_edits_keep_their_order():
    async def draw(url):
        student = await Student.arrive(f"{url}/?preset=two-points")
        for x in range(1, 20):
            await student.send(action="move", index=1, x=x, y=0)
        return (await student.film())["answer"]["value"]

    async def visit(url):
        return await asyncio.gather(*(draw(url) for _ in range(4)))

    with serving(*patched(LOG_THREADS)) as url:
        assert attend(visit(url)) == ["19"] * 4
        logged = {line for line in url.printed().splitlines() if " in " in line}
    assert logged == {f"{name} in MainThread" for name in ("edit", "_deliver", "server_doc")}


def test_a_missing_attribute_gives_one_warning(monkeypatch, capsys):
    monkeypatch.setattr(private_apis, "_WARNED", set())
    heartbeat = Heartbeat(SimpleNamespace(sessions=[SimpleNamespace(), SimpleNamespace()]))
    heartbeat.tick()
    heartbeat.tick()
    (warning,) = capsys.readouterr().err.splitlines()
    assert "closes their laptop is not noticed" in warning
    assert "_subscribed_connections" in warning
    assert private_apis.without_stylesheets(dict) is dict


@pytest.mark.quick
def test_private_attributes_of_libraries_are_used_in_one_file():
    def is_ours(node, tree):
        """On `self`, it must be one that the same file defines."""
        defined = {getattr(n, "name", None) for n in ast.walk(tree)} | {
            n.attr
            for n in ast.walk(tree)
            if isinstance(n, ast.Attribute) and isinstance(n.ctx, ast.Store)
        }
        on_self = isinstance(node.value, ast.Name) and node.value.id == "self"
        return node.attr in ("_asdict", "_replace") or (on_self and node.attr in defined)

    users = set()
    for file in [*ROOT.glob("explorer/page/**/*.py"), *ROOT.glob("explorer/player/*.py")]:
        for node in ast.walk(tree := ast.parse(file.read_text("utf-8"))):
            name = node.attr if isinstance(node, ast.Attribute) else ""
            if name.startswith("_") and not name.endswith("__") and not is_ours(node, tree):
                users.add(file.name)
    assert users == {"private_apis.py"}
