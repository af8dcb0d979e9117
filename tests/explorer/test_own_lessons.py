"""A lecturer's file: what it may say, what is a mistake, and the page that is made of it."""

import re
from dataclasses import replace
from html.parser import HTMLParser

import pytest

from explorer.exports import export
from explorer.lessons.catalog import unused_name
from explorer.lessons.dry_run import dry_run_stop
from explorer.lessons.navigation import assignment_of
from explorer.lessons.parser import read_lesson
from explorer.user_code.plugins import load_plugin
from tests.inputs import ROOT

KITE = (ROOT / "examples/kite.md").read_text("utf-8")
LINK = "http://localhost:5006/?method=calipers"
START = "# Title\n\n## Stop\n"


@pytest.fixture
def read(folder):
    def read(text, encoding="utf-8"):
        (folder / "own.md").write_bytes(text.encode(encoding))
        return read_lesson(folder / "own.md", "own")

    return read


def test_the_example_in_the_docs_is_the_file_and_its_answer_is_right(read):
    docs = (ROOT / "docs/teaching.md").read_text("utf-8")
    assert f"```markdown\n{KITE}```" in docs
    lesson = read(KITE)
    film, cue = dry_run_stop(lesson, 0)
    assert film["frames"][-1]["text"].endswith(("0–2, at 9.", "2–0, at 9."))
    assert cue["question"]
    assert lesson.stops[1].task.text == "Move one point so that another pair is the diameter."
    assert "Check" not in lesson.stops[1].html
    with pytest.raises(ValueError, match="line 4") as caught:
        dry_run_stop(read(KITE.replace("question=1", "step=50")), 0)
    assert str(caught.value).replace("own.md", "kite.md") in docs


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
def test_a_file_from_windows(read, encoding):
    text = KITE.replace("kite", "café")
    assert read(text.replace("\n", "\r\n"), encoding) == read(text)


@pytest.mark.parametrize(
    "link",
    [
        "{}",
        "  <{}>  ",
        "[the stage]({})",
        "{}#answers=abc",
        "{}&view=lessons&lesson=calipers&stop=2&present=1&embed=1",
    ],
)
def test_a_link_as_it_may_be_pasted(read, link):
    link = link.format("https://example.org/app?v=1&amp;method=calipers&why=3%2C7")
    (stop,) = read(f"{START}Before.\n\n{link}\n\nAfter.").stops
    assert stop.query == {"v": "1", "method": "calipers", "why": "3,7", "detail": "every"}
    assert stop.html == "<p>Before.</p>\n<p>After.</p>\n"


def test_code_holds_no_stop_link_or_answer(read):
    code = f"## comment\n{LINK}\nAnswer: 42\nTask: none\n"
    (stop,) = read(f"{START}{LINK}\n```\n{code}```\n").stops
    assert stop.html == f"<pre><code>{code}</code></pre>\n"


def test_an_answer_runs_to_the_next_prompt(read):
    (stop,) = read(f"{START}{LINK}\n> One?\nAnswer: A.\n\nB.\n\n> Two?\n> Answer: C.").stops
    assert re.findall(r"</?details>|One|Two|[ABC]\.", stop.html) == [
        *("One", "<details>", "A.", "B.", "</details>"),
        *("Two", "<details>", "C.", "</details>"),
    ]


@pytest.mark.parametrize(
    ("text", "line", "words"),
    [
        ("", 1, "starts with its title"),
        (f"\n## Stop\n{LINK}", 2, "starts with its title"),
        ("# Title\nWords", 1, "no stop"),
        (f"# Title\n{LINK}\n## Stop", 2, "in no stop"),
        (f"{START}{LINK}\n# Another", 5, "one title"),
        (f"{START}{LINK}\n##\n", 5, "no words"),
        (f"{START}{LINK}\n\n## Next\nSee {LINK}", 6, "no link"),
        (f"{START}{LINK}\n{LINK}", 5, "one link"),
        (f"{START}{LINK}\n```\n## Lost\n", 5, "never closed"),
        (f"{START}{LINK}\nAnswer:\n", 5, "no words"),
        (f"{START}{LINK}\nTask: Do it.", 5, "Check:"),
        (f"{START}{LINK}\nTask: Do it.\nCheck: print(1) = 1", 6, "cannot read"),
        (f"{START}{LINK}\nTask: Do it.\nCheck: steps at spin > 1", 6, "no line 'spin'"),
        (f"{START}{LINK}\nTask: Do it.\nCheck: points > 3", 6, "holds already"),
        (f"{START}{LINK}x", 4, "calipersx"),
        (f"{START}{LINK}&stpe=3", 4, "Did you mean step?"),
        (f"{START}{LINK}&plugin=mine.py", 4, "no use for 'plugin'"),
        (f"{START}{LINK}&step=999", 4, "from 1 to 82"),
        (f"{START}{LINK}&line=spin", 4, "Choose from"),
        (f"{START}{LINK}&line=hull&nth=2", 4, "there are 1"),
        (f"{START}{LINK}&line=hull&nth=two", 4, "whole number"),
        (f"{START}{LINK}&why=3,99", 4, "no point 99"),
        (f"{START}{LINK}&n=0", 4, "points"),
        (f"{START}{LINK}&points=eJyrVkrL", 4, "cut off"),
        (f"{START}{LINK}&points=kept", 4, "too many"),
        (f"{START}{LINK}&view=compare&versus=brute-force", 4, "not Compare"),
        (f"{START}{LINK}&v=99", 4, "newer farpoint"),
    ],
)
def test_a_mistake_is_named_with_its_line(farpoint, folder, text, line, words):
    (folder / "own.md").write_text(text)
    status, _, err = farpoint("export --lesson own.md -o own.html")
    assert status == 2
    assert err.startswith(f"farpoint: own.md, line {line}: ")
    assert words in err
    assert not (folder / "own.html").exists()


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        ("--lesson caliper -o a.html", "Ours are calipers"),
        ("--lesson calipers -o a.pdf", "end in .html"),
        ("diameter --lesson calipers -o a.html", "alone"),
        ("--lesson calipers --plugin mine.py -o a.html", "alone"),
        ("--lesson own.html -o own.html", "is the input"),
        ("-o a.html", "Name a PROBLEM"),
        ("diameter own.html --predict -o a.svg", "goes with .html"),
    ],
)
def test_a_wrong_command(farpoint, folder, arguments, words):
    (folder / "own.html").write_text(KITE)
    status, _, err = farpoint(f"export {arguments}")
    assert (status, words in err) == (2, True)


def test_a_link_cannot_name_a_plug_in_even_if_it_is_loaded(read):
    method, *_ = load_plugin(ROOT / "examples/hopping.py")
    with pytest.raises(ValueError, match="line 4: A lesson runs no plug-in"):
        dry_run_stop(read(f"{START}?problem={method.problem}&method={method.name}"), 0)


def test_a_run_exported_from_a_stop_leaves_its_lesson_behind(read):
    assignment = assignment_of(read(KITE), 1)
    in_lesson = replace(assignment.start_request, assignment=assignment)
    films = [
        re.search(rb'packed\\": \\"([^"]+)', export(request, "html").data)[1]
        for request in (in_lesson, assignment.start_request)
    ]
    assert films[0] == films[1]


def elements(page):
    found, parser = [], HTMLParser()
    parser.handle_starttag = lambda tag, attributes: found.append((tag, attributes))
    parser.feed(page)
    return found


def test_markup_stays_text(farpoint, folder):
    def page(words):
        text = f"# T {words}\n## S {words}\n{LINK}&n=4\nP {words}\n\nAnswer: A {words}\n"
        (folder / "own.md").write_text(f"{text}\nTask: T {words}\nCheck: moved = 1")
        assert farpoint("export --lesson own.md -o own.html")[0] == 0
        return (folder / "own.html").read_text("utf-8")

    markup = (
        "</template></title></script><script>document.title = 1</script> <img src=a.png> $title "
        "![a](a.png) [a](b.html) <https://example.org> <sup class=a>1</sup> &lt;b&gt; <!--"
    )
    assert elements(marked := page(markup)) == elements(page("plain"))
    assert "&lt;img src=a.png&gt; $title ![a](a.png)" in marked


def test_powers_and_indices(read):
    (stop,) = read(f"{START}{LINK}\n2<sup>*n* − 1</sup> p<sub>i</sub> `<sup>2</sup>` <sup>").stops
    assert [tag for tag, _ in elements(stop.html)] == ["p", "sup", "em", "sub", "code"]


def test_a_file_never_takes_the_address_of_one_of_ours(folder):
    assert unused_name(folder / "Week 3.md") == "week-3"
    assert unused_name(folder / "calipers.md") == "my-calipers"
