"""A lecturer's file: what it may say, what is a mistake, and the page that is made of it."""

import re
from dataclasses import replace
from html.parser import HTMLParser

import pytest

from explorer.exports import export
from explorer.lessons.catalog import LESSONS_FROM_FILES, lessons, unused_name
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


def run_first_stop(lesson):
    return dry_run_stop(lesson, lesson.path[0])[0]


def test_the_example_in_the_docs_is_the_file_and_its_answer_is_right(read):
    docs = (ROOT / "docs/teaching.md").read_text("utf-8")
    assert f"```markdown\n{KITE}```" in docs
    lesson = read(KITE)
    film, cue = dry_run_stop(lesson, lesson.stops[1])
    assert film["frames"][-1]["text"].endswith(("0–2, at 9.", "2–0, at 9."))
    assert cue["question"]
    assert lesson.stops[2].task.text == "Move one point so that another pair is the diameter."
    assert "Check" not in lesson.stops[2].html
    with pytest.raises(ValueError, match="line 4") as caught:
        run_first_stop(read(KITE.replace("question=1", "step=50")))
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
    (stop,) = read(f"{START}Before.\n\n{link}\n\nAfter.").path
    assert stop.query == {"v": "1", "method": "calipers", "why": "3,7", "detail": "every"}
    assert stop.html == "<p>Before.</p>\n<p>After.</p>\n"


def test_code_holds_no_stop_link_or_answer(read):
    code = f"## comment\n{LINK}\nAnswer: 42\nTask: none\n"
    (stop,) = read(f"{START}{LINK}\n```\n{code}```\n").path
    assert stop.html == f"<pre><code>{code}</code></pre>\n"


def test_an_answer_runs_to_the_next_prompt(read):
    (stop,) = read(f"{START}{LINK}\n> One?\nAnswer: A.\n\nB.\n\n> Two?\n> Answer: C.").path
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
        (f"{START}{LINK}&show=code,moon", 4, "cannot show 'moon'"),
        (f"{START}{LINK}&show=pairs&n=60", 4, "at most 1,000"),
        (f"{START}{LINK}&play=spin", 4, "no line 'spin'"),
        (f"{START}{LINK}&id=0", 4, "at least 1"),
        (f"{START}{LINK}&id=2\n## Next\n{LINK}", 6, "Two stops have the number 2"),
        (f"{START}{LINK}&replaced_by=1", 4, "a stop that is not replaced"),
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
        ("--lesson caliper -o a.html", "Ours are convex-hull, calipers"),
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
        run_first_stop(read(f"{START}?problem={method.problem}&method={method.name}"))


def test_a_run_exported_from_a_stop_leaves_its_lesson_behind(read):
    lesson = read(KITE)
    assignment = assignment_of(lesson, lesson.stops[2])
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
    assert elements(page(markup)) == elements(page("plain"))
    (stop,) = read_lesson(folder / "own.md", "own").path
    plain = elements(stop.html)
    page(markup)
    (stop,) = read_lesson(folder / "own.md", "own").path
    assert elements(stop.html) == plain
    assert "&lt;img src=a.png&gt; $title ![a](a.png) [a](b.html)" in stop.html


def test_a_link_leads_only_to_a_shape_or_a_lesson(read):
    links = '[a](#hull) [b](?lesson=voronoi&stop=2) [c](javascript:x) [d](?n=5) [e](#"onclick=x)'
    (stop,) = read(f"{START}{LINK}\n\nSee {links}").path
    assert elements(stop.html)[1:] == [
        ("span", [("class", "mention"), ("data-label", "hull")]),
        ("a", [("href", "?view=lessons&lesson=voronoi&stop=2")]),
    ]


@pytest.mark.parametrize(
    ("link", "text", "parts"),
    [
        ("", "Look.", "caption"),
        ("&play=0", "Look.", ""),
        ("&play=0&show=answer,pairs", "Look.", "answer pairs"),
        ("", "Read **Work so\nfar**, and press **Every step**.", "caption cost steps work"),
        ("&line=hull&proof=1", "See the pseudocode and the table.", "caption code tables why"),
        ("", "Press **Clear**, then **Hand in**.", "caption hand-in tools"),
    ],
)
def test_a_stop_shows_the_parts_that_it_mentions(read, link, text, parts):
    (stop,) = read(f"{START}{LINK}{link}\n{text}").path
    assert " ".join(stop.parts) == parts


@pytest.mark.parametrize(
    ("link", "span"),
    [
        ("", None),
        ("&line=hull&play=0", (63, 63)),
        ("&line=hull&play=2", (63, 67)),
        ("&line=hull&detail=every&play=2", (63, 65)),
        ("&line=hull&play=keep", (63, 65)),
        ("&line=hull&play=sort", (63, 81)),
        ("&line=hull&play=99", (63, 81)),
        ("&question=1&play=hull", (0, 63)),
        ("&question=1&play=0", (81, 81)),
    ],
)
def test_a_stop_plays_as_far_as_its_link_says(read, link, span):
    assert run_first_stop(read(f"{START}{LINK}{link}"))["homework"]["span"] == span


def test_a_stop_keeps_its_number_when_it_moves_or_is_replaced(read):
    stops = ("A", "id=4"), ("B", "n=9"), ("C", "id=1&replaced_by=4"), ("D", "id=3")
    lesson = read("# T\nSubtitle: S\n" + "".join(f"## {t}\n{LINK}&{more}\n" for t, more in stops))
    assert [(stop.number, stop.title) for stop in lesson.path] == [(4, "A"), (2, "B"), (3, "D")]
    assert (lesson.stops[1].title, lesson.subtitle, lesson.path[0].html) == ("C", "S", "")


def test_a_hint_is_in_the_text_and_in_the_task(read):
    task = "Task: Do it.\nCheck: moved = 1\nHint: Try the\ntop one.\n\nMore."
    (stop,) = read(f"{START}{LINK}\n{task}").path
    assert stop.task.hint == "Try the top one."
    assert "<summary>Show a hint</summary><p>Try the" in stop.html


def test_powers_and_indices(read):
    (stop,) = read(f"{START}{LINK}\n2<sup>*n* − 1</sup> p<sub>i</sub> `<sup>2</sup>` <sup>").path
    assert [tag for tag, _ in elements(stop.html)] == ["p", "sup", "em", "sub", "code"]


def test_a_file_keeps_the_address_that_it_had_in_the_release(folder, read, monkeypatch):
    assert unused_name(folder / "Week 3.md") == "week-3"
    assert unused_name(folder / "calipers.md") == "my-calipers"
    assert unused_name(folder / "convex-hull.md") == "convex-hull"
    monkeypatch.setitem(LESSONS_FROM_FILES, "convex-hull", own := read(KITE))
    assert lessons()["convex-hull"] is own
