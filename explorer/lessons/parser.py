"""Parsing a Markdown file into a `Lesson`. A mistake raises ValueError with its line number."""

import re
from dataclasses import dataclass
from itertools import pairwise, takewhile
from pathlib import Path
from urllib.parse import parse_qsl

from algorithms.stepping.options import Option
from explorer.lessons.exercise import render_starter
from explorer.lessons.lesson import Exercise, Lesson, Stop
from explorer.lessons.markdown import MARKDOWN, render, render_folded
from explorer.lessons.parts import parts_of_stop
from explorer.lessons.span import is_on
from explorer.lessons.tasks import Task, parse_task
from explorer.reading.decoding import decode
from explorer.reading.source import Source

MAX_BYTES = 10**6
MAX_STOPS = 100

_ADDRESS = r"(?:https?://[^\s?<>]*)?\?([^\s#<>]*)(?:#\S*?)?"
_LINK = re.compile(rf"<?{_ADDRESS}>?|\[[^\]]*\]\({_ADDRESS}\)|<!--\s*(\w+=\S*)\s*-->")
_KEYWORD = re.compile(r"(?:> *)?(Answer|Task|Check|Hint|Subtitle):\s*(.*)")
_STARTER = re.compile(r"(```+|~~~+) *python +starter\b(.*)")
_PAGE_PARAMETERS = "view", "lesson", "stop", "embed", "present"
"""Parameters that a link from Share may have, but that do not describe the run."""
_STOP_PARAMETERS = "id", "replaced_by", "show", "play", "cover"
"""Parameters that describe the stop itself."""
_ID, _REPLACED_BY = (Option(name, name, int, low=1) for name in ("id", "replaced_by"))


@dataclass(frozen=True)
class _Line:
    """One line of the file. `number` counts from 1, and `is_code` is true in a fenced block."""

    number: int
    text: str
    is_code: bool

    def text_after(self, keyword: str) -> str | None:
        """Return the rest of the line if it starts with `keyword` and a colon, or else None."""
        found = None if self.is_code else _KEYWORD.fullmatch(self.text.strip())
        return found[2] if found and found[1] == keyword else None

    @property
    def query(self) -> dict[str, str] | None:
        """The link's parameters if the whole line is a link to a run, or else None."""
        found = None if self.is_code else _LINK.fullmatch(self.text.strip())
        text = "".join(found.groups("")).replace("&amp;", "&") if found else ""
        query = dict(parse_qsl(text, keep_blank_values=True))
        return query if {"method", "problem"} & query.keys() else None


def read_lesson(path: Path, name: str) -> Lesson:
    """Parse a lesson file, or raise ValueError if its structure is wrong.

    The runs that its links describe are not checked here. `dry_run_stop` does that.
    """
    source = Source(path.name)
    with path.open("rb") as file:
        data = file.read(MAX_BYTES + 1)
    if len(data) > MAX_BYTES:
        raise ValueError(f"{source} is over {MAX_BYTES // 10**6} MB, which is too long a lesson.")
    lines, headings = _parse_outline(decode(data, source)[0], source)

    first = next((line.number for line in lines if line.text.strip()), 1)
    if not headings or headings[0][:2] != (first, "h1"):
        raise source.fault(first, "A lesson starts with its title, as in: # Convex hulls")
    for number, tag, words in headings:
        if not words:
            raise source.fault(number, "This heading has no words.")
        if tag == "h1" and number != first:
            raise source.fault(number, "A lesson has one title. Start a stop with ##.")
    (_, _, title), *stops = headings
    if not stops:
        raise source.fault(first, "There is no stop. Start each with a heading, as in: ## A guess")
    if len(stops) > MAX_STOPS:
        raise source.fault(stops[MAX_STOPS][0], f"A lesson has at most {MAX_STOPS} stops.")

    spans = pairwise([*(number for number, _, _ in stops), len(lines) + 1])
    bodies = [lines[start : end - 1] for start, end in spans]
    preface = lines[first : stops[0][0] - 1]
    if stray := next((line for line in preface if line.query), None):
        raise source.fault(stray.number, "This link is in no stop. Put a ## heading above it.")
    subtitle = " ".join(filter(None, (line.text_after("Subtitle") for line in preface)))
    bodies[0] = [line for line in preface if not line.text_after("Subtitle")] + bodies[0]
    parsed = [
        _parse_stop(name, position, words, heading, body, source)
        for position, ((heading, _, words), body) in enumerate(zip(stops, bodies, strict=True), 1)
    ]
    return Lesson(name, title, subtitle, _by_number(parsed, source), source)


def _by_number(stops: list[Stop], source: Source) -> dict[int, Stop]:
    """Return the stops by their numbers, or raise ValueError if a number is repeated or unknown."""
    numbered: dict[int, Stop] = {}
    on_path = {stop.number for stop in stops if stop.replaced_by is None}
    for stop in stops:
        if numbered.setdefault(stop.number, stop) is not stop:
            raise source.fault(
                stop.link_line, f"Two stops have the number {stop.number}. Give one another id=."
            )
        if stop.replaced_by not in (None, *on_path):
            raise source.fault(
                stop.link_line, "replaced_by must be the number of a stop that is not replaced."
            )
    return numbered


def _parse_outline(text: str, source: Source) -> tuple[list[_Line], list[tuple[int, str, str]]]:
    """Return the lines, and (line number, tag, text) for the title and each stop's heading."""
    texts, blocks = text.split("\n"), MARKDOWN.parse(text)
    code: set[int] = set()
    headings = []
    for index, block in enumerate(blocks):
        start, end = block.map or (0, 0)
        if block.type == "fence":
            if end - start < 2 or block.markup not in texts[end - 1]:
                raise source.fault(start + 1, f"This code is never closed with {block.markup}.")
            code.update(range(start, end))
        elif block.type == "heading_open" and block.tag in ("h1", "h2") and not block.level:
            headings.append((start + 1, block.tag, blocks[index + 1].content))
    return [_Line(i + 1, line, i in code) for i, line in enumerate(texts)], headings


def _parse_stop(
    lesson: str, position: int, title: str, heading: int, body: list[_Line], source: Source
) -> Stop:
    links = [(line, query) for line in body if (query := line.query)]
    if not links:
        raise source.fault(
            heading, "This stop has no link. Paste one from Share, on a line of its own."
        )
    if len(links) > 1:
        raise source.fault(links[1][0].number, "A stop has one link. Start another stop with ##.")
    ((link, query),) = links
    # A link from Share has `v`, and leaves out `detail` to mean every step. A link that was typed
    # by hand gets the key steps by default.
    query = {"detail": "every" if "v" in query else "key"} | query
    task, check_line = _parse_task(body, source)
    prose = [line for line in body if line is not link and line.number != check_line]
    try:
        number = _ID.parse(query.get("id", str(position)))
        replaced_by = _REPLACED_BY.parse(query["replaced_by"]) if "replaced_by" in query else None
        parts = parts_of_stop("\n".join(line.text for line in prose), query)
    except ValueError as error:
        raise source.fault(link.number, str(error)) from None
    html, exercise = _render_prose(prose, source), _parse_exercise(prose, source)
    if exercise:
        html = exercise.html + render_starter(exercise, lesson, number)
    return Stop(
        number,
        title,
        {n: value for n, value in query.items() if n not in _PAGE_PARAMETERS + _STOP_PARAMETERS},
        html,
        parts,
        query.get("play"),
        is_on(query, "cover"),
        replaced_by,
        task,
        exercise,
        link.number,
        check_line,
    )


def _parse_exercise(prose: list[_Line], source: Source) -> Exercise | None:
    """Return the exercise of a stop that has a block of code marked "python starter"."""
    fences = [
        (block, found)
        for block in MARKDOWN.parse("\n".join(line.text for line in prose))
        if block.type == "fence" and (found := _STARTER.fullmatch(block.markup + block.info))
    ]
    if not fences:
        return None
    block, found = fences[-1]
    start, end = block.map or (0, 0)
    if len(fences) > 1:
        raise source.fault(prose[start].number, "A stop has one starter. Start another with ##.")
    return Exercise(
        block.content, found[2].strip(), _render_prose(prose[:start] + prose[end:], source)
    )


def _parse_task(body: list[_Line], source: Source) -> tuple[Task | None, int]:
    """Return the stop's task and the number of its `Check:` line, or (None, 0) if it has none."""
    tasks, checks = (
        [(line.number, words) for line in body if (words := line.text_after(keyword)) is not None]
        for keyword in ("Task", "Check")
    )
    if extra := tasks[1:] + checks[1:]:
        raise source.fault(extra[0][0], "A stop has one task. Join conditions with and.")
    if not tasks and not checks:
        return None, 0
    if not tasks or not checks:
        raise source.fault((tasks + checks)[0][0], "A task needs a Task: line and a Check: line.")
    (task_line, words), (check_line, condition) = tasks[0], checks[0]
    if task_line < check_line:  # the task's text may continue over several lines
        between = [line.text.strip() for line in body if task_line < line.number < check_line]
        words = " ".join([words, *between]) if all(between) else words
    try:
        return parse_task(words, condition, _hint_in(body)), check_line
    except ValueError as error:
        raise source.fault(check_line if words else task_line, str(error)) from None


def _hint_in(body: list[_Line]) -> str:
    """Return the paragraph that starts with `Hint:`, on one line, or "" if there is none."""
    for place, line in enumerate(body):
        if (words := line.text_after("Hint")) is not None:
            later = (each.text.strip() for each in body[place + 1 :])
            rest = takewhile(lambda text: text and not _KEYWORD.match(text), later)
            return " ".join([words, *rest]).strip()
    return ""


def _render_prose(prose: list[_Line], source: Source) -> str:
    """Return a stop's text as HTML, with each answer and hint hidden until the reader opens it.

    Each runs from its keyword to the next answer, hint, task or block quote, or to the end of the
    stop.
    """
    parts: list[tuple[str | None, list[str]]] = [(None, [])]
    answers: list[tuple[_Line, list[str]]] = []
    for line in prose:
        if (words := line.text_after("Answer")) is not None:
            parts.append(("Show the answer", [words]))
            answers.append((line, parts[-1][1]))
        elif words := line.text_after("Hint"):
            parts.append(("Show a hint", [words]))
        elif (words := line.text_after("Task")) is not None:
            parts.append((None, [f"> **Task.** {words}"]))
        elif parts[-1][0] and line.text.startswith(">") and not line.is_code:
            parts.append((None, [line.text]))
        else:
            parts[-1][1].append(line.text)
    for answer, texts in answers:
        if not "".join(texts).strip():
            raise source.fault(answer.number, "This answer has no words.")
    return "".join(render_folded(fold, texts) if fold else render(texts) for fold, texts in parts)
