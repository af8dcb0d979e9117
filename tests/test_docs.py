"""The examples in the README and in docs/ run, and their links lead somewhere."""

import doctest
import re
import shutil

import pytest

from explorer.reading.detect_format import read_sheet
from tests.inputs import ROOT

PAGES = [ROOT / "README.md", ROOT / "CONTRIBUTING.md", *sorted((ROOT / "docs").rglob("*.md"))]
every_page = pytest.mark.parametrize("page", PAGES, ids=lambda page: str(page.relative_to(ROOT)))


def blocks(page, kind):
    return re.findall(rf"^```{kind}\n(.*?)^```", page.read_text("utf-8"), re.MULTILINE | re.DOTALL)


@every_page
def test_the_examples(page, folder, farpoint):
    shutil.copytree(ROOT / "examples", folder / "examples")
    assert not doctest.testfile(str(page), module_relative=False, encoding="utf-8").failed
    for block in blocks(page, "console"):
        for command, wanted in re.findall(r"^\$ farpoint (.*)\n((?:(?!\$ ).*\n)*)", block, re.M):
            status, out, err = farpoint(command)
            assert status == ("failed" in wanted), err
            assert doctest.OutputChecker().check_output(wanted, out, doctest.ELLIPSIS), out
    for block in blocks(page, "json"):
        assert read_sheet(block.encode(), page.name).settings


@every_page
def test_the_links(page):
    text = re.sub(r"`\[.*?\)`", "", page.read_text("utf-8"))  # an example of a link is not a link
    for target, anchor in re.findall(r"\]\(([^)#]*)#?([^)]*)\)", text):
        file = page.parent / target if target else page
        assert file.exists()
        if anchor:
            headings = re.findall(r"^#+ (.*)", file.read_text("utf-8"), re.MULTILINE)
            assert anchor in [heading.lower().replace(" ", "-") for heading in headings]


def test_the_plug_in_in_the_docs_is_the_one_that_the_tests_run():
    example = (ROOT / "examples/hopping.py").read_text("utf-8")
    assert example in blocks(ROOT / "docs/debugging.md", "python")
