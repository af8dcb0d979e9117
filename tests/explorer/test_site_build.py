"""`farpoint site`: what it does to folders, and what it says when it cannot go on."""

import shutil

import pytest

from explorer.lessons.catalog import LESSONS_FROM_FILES
from explorer.site import advance, downloads, shell


@pytest.fixture
def quick(monkeypatch):
    """Leave out the slow part, the runs. The browser tests use a whole site."""
    monkeypatch.setattr(advance, "TOPICS", {})
    monkeypatch.setattr(advance, "lessons", lambda: LESSONS_FROM_FILES)
    monkeypatch.setattr(shell, "lessons", lambda: LESSONS_FROM_FILES)
    yield
    LESSONS_FROM_FILES.clear()


def files_in(folder):
    return {str(path.relative_to(folder)) for path in folder.rglob("*")}


def test_a_folder_that_it_did_not_make_is_left_alone(farpoint, folder):
    (folder / "www").mkdir()
    (folder / "www/index.html").write_text("mine")
    for target, words in ("www", "did not put there"), ("www/index.html", "is a file"):
        status, _, notes = farpoint(f"site -o {target}")
        assert (status, words in notes) == (2, True)
    assert files_in(folder) == {"www", "www/index.html"}
    assert (folder / "www/index.html").read_text() == "mine"


@pytest.mark.parametrize(
    ("npm", "words"),
    [
        (None, "npm, which is not on your PATH"),
        ("echo 'npm error network is down' >&2; exit 1", "network is down"),
        (f"echo half > pyodide-{downloads.PYODIDE_VERSION}.tgz", "checksum is wrong"),
    ],
)
def test_a_failed_download_names_its_cause_and_leaves_nothing(
    farpoint, folder, tmp_path_factory, monkeypatch, npm, words
):
    tools = tmp_path_factory.mktemp("tools")
    monkeypatch.setenv("PATH", str(tools))
    monkeypatch.setenv("XDG_CACHE_HOME", str(tools))
    if npm:
        (tools / "npm").write_text(f"#!/bin/sh\n{npm}\n")
        (tools / "npm").chmod(0o755)
    status, _, notes = farpoint("site -o course/site")
    assert (status, words in notes) == (2, True)
    assert files_in(folder) == files_in(tools / "farpoint") == set()


def test_with_the_cdn_it_needs_no_npm_and_a_renewal_keeps_the_users_files(
    farpoint, folder, quick, monkeypatch
):
    monkeypatch.setattr(shutil, "which", lambda _: None)
    assert farpoint("site -o www --cdn")[0] == 0
    (old,) = (folder / "www").glob("app-*")
    assert not list(old.glob("pyodide*"))
    assert f"{downloads.PYODIDE_CDN}pyodide.asm.wasm" in (folder / "www/index.html").read_text()

    (folder / "www/CNAME").write_text("points.example")
    (folder / "own.md").write_text("# Mine\n## One\n?method=calipers&n=5\n")
    before = files_in(folder)
    with monkeypatch.context() as patch:
        patch.setattr(shell, "write_scripts", lambda app: (app / "no/file").touch())
        assert farpoint("site -o www --cdn")[0] == 2
    assert files_in(folder) == before

    assert farpoint("site -o www --cdn --lesson own.md")[0] == 0
    (new,) = (folder / "www").glob("app-*")
    assert new != old
    assert new.name in (folder / "www/index.html").read_text()
    assert (folder / "www/CNAME").read_text() == "points.example"


@pytest.mark.parametrize(
    ("link", "words"),
    [
        ("?method=calipers&step=999", "own.md, line 3: The step must be"),
        ("?method=skala-majdisova&distribution=gauss&n=200001", "line 3: On a static site: The"),
    ],
)
def test_a_mistake_in_a_lesson_is_named(farpoint, folder, quick, link, words):
    (folder / "own.md").write_text(f"# Mine\n## One\n{link}\n")
    status, _, notes = farpoint("site -o www --cdn --lesson own.md")
    assert (status, words in notes) == (2, True), notes
    assert files_in(folder) == {"own.md"}
