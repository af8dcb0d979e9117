import io
import json
import queue
import sys
from functools import partial

import pytest

from explorer.cli import main
from explorer.engine import Engine
from explorer.films.request import Request
from explorer.page import background_work
from explorer.processes.jobs import Job
from explorer.scenes.scene import Scene
from explorer.state.read_link import apply_address
from explorer.state.state import State
from explorer.user_code import plugins

HEAD = """from algorithms.plugin import *
@method("diameter", "mine", pseudocode="go | go on")
def mine(plane):
"""
FIRST = '    yield Step("go", "First.", v=Point(0))\n'
SCENE = Scene.from_preset("two-points")


@pytest.fixture
def film_of(folder, monkeypatch):
    monkeypatch.setattr(plugins, "SECONDS", 0.3)

    def film_of(source):
        (file := folder / "mine.py").write_text(source)
        return json.loads(
            background_work.make_film_json(Request("diameter", "mine", SCENE, plugin=file), print)
        )

    return film_of


def test_a_pair_of_indices_is_an_answer(film_of):
    film = film_of(HEAD + FIRST + "    return 1, 0")
    assert (film["answer"]["value"], film["fault"]) == ("5", None)


@pytest.mark.parametrize(
    ("rest", "message"),
    [
        ("1 / 0", "mine.py, line 5: ZeroDivisionError: division by zero."),
        ("raise SystemExit(3)", "mine.py, line 5: SystemExit: 3."),
        ("yield 7", "mine.py, line 5: Yield a Step, a Phase or an Eliminate, not 7."),
        ("yield Step('stop', '')", "mine.py, line 5: The pseudocode has no line labelled 'stop'."),
        ("yield Step('go', '', v=[1])", "mine.py, line 5: A variable must be a shape"),
        ("yield Step('go', '', v=Point(9))", "IndexError"),
        ("yield Step('go', '', v=Point(0, 'red'))", "KeyError"),
        ("while True: pass", "mine.py, line 5: It was still running after 0.3 seconds"),
        ("while True: yield Step('go', '')", "It was still running after 0.3 seconds"),
        ("return", "The answer must be a distance, a pair of indices or a Pair, not None."),
        ("return 0, 2", "(0, 2) is not a pair of two of the points"),
    ],
)
def test_the_steps_before_a_fault_still_play(film_of, rest, message):
    film = film_of(f"{HEAD}{FIRST}    {rest}")
    assert film["frames"][0]["text"] == "First."
    assert message in film["frames"][-1]["text"]
    assert film["fault"]["step"] == len(film["frames"]) - 1
    assert "answer" not in film


@pytest.mark.parametrize(
    ("source", "message"),
    [
        ("import nowhere", "mine.py, line 1: ModuleNotFoundError"),
        ("def f(:", "mine.py, line 1: SyntaxError"),
        ("while True: pass", "line 1: It was still running"),
        ("x = 1", "has no generator under @method"),
        (HEAD + "    return 0, 1", "never yields a Step"),
        (HEAD + "    while True: pass\n    yield", "line 4: It was still running"),
        (HEAD.replace('"mine"', '"calipers"') + FIRST, "the name calipers is taken"),
    ],
)
def test_a_plug_in_with_no_step_leaves_the_points_and_a_sentence(film_of, source, message):
    film = film_of(source)
    assert message in film["message"]
    assert film["points"]["base64"]


@pytest.mark.parametrize(
    ("source", "message"),
    [("import os; os._exit(1)", "ended abruptly"), ("sum(range(10**13))", "after 3 seconds")],
)
def test_a_job_outlives_what_python_cannot_catch(tmp_path, source, message):
    (file := tmp_path / "mine.py").write_text(source)
    heard = queue.Queue()
    work = partial(background_work.make_film_json, Request("diameter", "mine", SCENE, plugin=file))
    Job(work, done=heard.put, failed=heard.put, seconds=3)
    assert message in heard.get(timeout=60)


@pytest.mark.parametrize("command", ["solve", "trace"])
@pytest.mark.parametrize(
    ("rest", "message"),
    [
        ("while True: pass", "line 6: It was still running after 0.2 seconds"),
        ("while True: print('more ' * 999)", "still running after 0.2 seconds"),
        ("sum(range(10**13))", "still running after 0.2 seconds"),
        ("f = lambda: f(); f()", "line 6: RecursionError"),
        ("raise SystemExit(0)", "line 6: SystemExit: 0."),
        ("import os; os._exit(0)", "It ended its own process"),
    ],
)
def test_a_command_outlives_its_plug_in(farpoint, folder, command, rest, message):
    (folder / "mine.py").write_text(f"{HEAD}{FIRST}{FIRST}    {rest}")
    (folder / "two.csv").write_text("0,0\n3,4\n")
    status, out, err = farpoint(f"{command} diameter two.csv --plugin mine.py --timeout 0.2")
    assert (status, message in err) == (2, True), err
    texts = {json.loads(line)["text"] for line in out.splitlines()}
    assert texts == ({"First."} if command == "trace" else set())


def test_what_a_plug_in_prints_stays_out_of_a_trace(folder, capfd):
    printing = "    print('\\x1b[2J' + 'x' * 10**6)\n"
    (folder / "mine.py").write_text(f"print('hello')\n{HEAD}{printing}{FIRST}    return 0, 1")
    (folder / "two.csv").write_text("0,0\n3,4\n")
    assert main(["trace", "diameter", "two.csv", "--plugin", "mine.py"]) == 0
    out, err = capfd.readouterr()
    assert (json.loads(out)["result"], json.loads(out)["key"]) == ([0, 1], True)
    assert err.startswith("hello\n [2Jxx")
    assert err.endswith("the limit is 100,000 bytes.]\n")


@pytest.mark.parametrize(
    ("before", "after", "status", "words"),
    [
        ("", "print(1 / 0)", 0, "Line 7 of mine.py was skipped: ZeroDivisionError"),
        ("n = input()", "", 0, "Line 1 of mine.py was skipped: it reads standard input."),
        ("print(1 / 0)", "", 2, "mine.py, line 1: ZeroDivisionError"),
    ],
)
@pytest.mark.parametrize(
    "command",
    ["solve diameter two.csv --plugin mine.py", "check diameter mine.py:mine --max-points 2"],
)
def test_every_command_loads_a_file_alike(farpoint, folder, command, before, after, status, words):
    (folder / "mine.py").write_text(f"{before}\n{HEAD}{FIRST}    return 0, 1\n{after}")
    (folder / "two.csv").write_text("0,0\n3,4\n")
    found, out, err = farpoint(command + (" --cases 5" if "check" in command else ""))
    assert (found, words in out + err) == (status, True), out + err


def test_loading_a_plug_in_leaves_piped_points_unread(farpoint, folder, monkeypatch):
    (folder / "mine.py").write_text(f"{HEAD}{FIRST}    return 0, 1\nprint(input())")
    monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(b"0,0\n3,4\n")))
    assert json.loads(farpoint("solve diameter --plugin mine.py --json")[1])["distance"] == 5


def test_the_page_offers_a_plug_in_and_names_its_skipped_line(folder):
    (file := folder / "mine.py").write_text(f"{HEAD}{FIRST}print(1 / 0)")
    plugin, loaded = plugins.Plugin(file), queue.Queue()
    plugin.listeners.add(lambda: loaded.put(plugin.error))
    plugin.reload()
    assert loaded.get(timeout=60).startswith("Line 5 of mine.py was skipped")
    state = Engine({}, plugin).state
    assert (state.method.name, state.notice) == ("mine", plugin.error)


def test_the_k_that_failed_outlasts_a_new_point(folder):
    source = HEAD.replace("diameter", "k-shortest").replace("(plane)", "(plane, k)") + FIRST
    (file := folder / "mine.py").write_text(source)
    plugins.load_plugin(file)
    apply_address(state := State(), {"method": "mine", "k": "3", "n": "3", "seed": "1"})
    state.edit({"action": "add", "x": 9, "y": 9})
    assert state.request().options == {"k": 3}
