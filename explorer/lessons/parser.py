"""From a Markdown file to a lesson. Each mistake is named with its line."""

import re
from dataclasses import dataclass
from itertools import pairwise
from pathlib import Path
from urllib.parse import parse_qsl

from explorer.lessons.lesson import Lesson, Stop
from explorer.lessons.markdown import blocks_of, render, render_answer
from explorer.lessons.tasks import Task, read_task
from explorer.reading.decoding import decode
from explorer.reading.source import Source

MOST_BYTES = 10**6
MOST_STOPS = 100

_ADDRESS = r"(?:https?://[^\s?<>]*)?\?([^\s#<>]*)(?:#\S*?)?"
_LINK = re.compile(rf"<?{_ADDRESS}>?|\[[^\]]*\]\({_ADDRESS}\)|<!--\s*(\w+=\S*)\s*-->")
_KEYWORD = re.compile(r"(?:> *)?(Answer|Task|Check):\s*(.*)")
_ABOUT_THE_PAGE = "view", "lesson", "stop", "embed", "present"
"""A link from Share may have these, which say nothing about the stage."""


@dataclass(frozen=True)
class _Line:
    number: int
    text: str
    is_code: bool

    def after(self, keyword: str) -> str | None:
        found = None if self.is_code else _KEYWORD.fullmatch(self.text.strip())
        return found[2] if found and found[1] == keyword else None

    @property
    def query(self) -> dict[str, str] | None:
        """If the line is a link to a run, and nothing else."""
        found = None if self.is_code else _LINK.fullmatch(self.text.strip())
        text = "".join(found.groups("")).replace("&amp;", "&") if found else ""
        query = dict(parse_qsl(text, keep_blank_values=True))
        return query if {"method", "problem"} & query.keys() else None


def read_lesson(path: Path, name: str) -> Lesson:
    """Only its form is checked here. `rehearse` checks what its links ask for."""
    source = Source(path.name)
    with path.open("rb") as file:
        data = file.read(MOST_BYTES + 1)
    if len(data) > MOST_BYTES:
        raise ValueError(f"{source} is over {MOST_BYTES // 10**6} MB, which is too long a lesson.")
    lines, headings = _outline(decode(data, source)[0], source)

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
    if len(stops) > MOST_STOPS:
        raise source.fault(stops[MOST_STOPS][0], f"A lesson has at most {MOST_STOPS} stops.")

    spans = pairwise([*(number for number, _, _ in stops), len(lines) + 1])
    bodies = [lines[start : end - 1] for start, end in spans]
    preface = lines[first : stops[0][0] - 1]
    if stray := next((line for line in preface if line.query), None):
        raise source.fault(stray.number, "This link is in no stop. Put a ## heading above it.")
    bodies[0] = preface + bodies[0]
    read = [_stop(h[2], h[0], body, source) for h, body in zip(stops, bodies, strict=True)]
    return Lesson(name, title, read, source)


def _outline(text: str, source: Source) -> tuple[list[_Line], list[tuple[int, str, str]]]:
    """The lines, and the line, tag and words of the title and of each stop's heading."""
    texts, blocks = text.split("\n"), blocks_of(text)
    code: set[int] = set()
    headings = []
    for place, block in enumerate(blocks):
        start, end = block.map or (0, 0)
        if block.type == "fence":
            if end - start < 2 or block.markup not in texts[end - 1]:
                raise source.fault(start + 1, f"This code is never closed with {block.markup}.")
            code.update(range(start, end))
        elif block.type == "heading_open" and block.tag in ("h1", "h2") and not block.level:
            headings.append((start + 1, block.tag, blocks[place + 1].content))
    return [_Line(i + 1, line, i in code) for i, line in enumerate(texts)], headings


def _stop(title: str, heading: int, body: list[_Line], source: Source) -> Stop:
    links = [(line, query) for line in body if (query := line.query)]
    if not links:
        raise source.fault(
            heading, "This stop has no link. Paste one from Share, on a line of its own."
        )
    if len(links) > 1:
        raise source.fault(links[1][0].number, "A stop has one link. Start another stop with ##.")
    ((link, query),) = links
    # Share, which writes the version, names the detail only if it is the key steps.
    stage = {"detail": "every" if "v" in query else "key"} | query
    stage = {name: value for name, value in stage.items() if name not in _ABOUT_THE_PAGE}
    task, check_line = _task(body, source)
    prose = [line for line in body if line is not link and line.number != check_line]
    return Stop(title, stage, _html(prose, source), task, link.number, check_line)


def _task(body: list[_Line], source: Source) -> tuple[Task | None, int]:
    tasks, checks = (
        [(line.number, words) for line in body if (words := line.after(keyword)) is not None]
        for keyword in ("Task", "Check")
    )
    if extra := tasks[1:] + checks[1:]:
        raise source.fault(extra[0][0], "A stop has one task. Join conditions with and.")
    if not tasks and not checks:
        return None, 0
    if not tasks or not checks:
        raise source.fault((tasks + checks)[0][0], "A task needs a Task: line and a Check: line.")
    (task_line, words), (check_line, condition) = tasks[0], checks[0]
    if task_line < check_line:  # its words may run on over several lines
        between = [line.text.strip() for line in body if task_line < line.number < check_line]
        words = " ".join([words, *between]) if all(between) else words
    try:
        return read_task(words, condition), check_line
    except ValueError as error:
        raise source.fault(check_line if words else task_line, str(error)) from None


def _html(prose: list[_Line], source: Source) -> str:
    """An answer is folded away. It runs to the next prompt or task, or to the end of the stop."""
    parts: list[tuple[_Line | None, list[str]]] = [(None, [])]
    for line in prose:
        if (words := line.after("Answer")) is not None:
            parts.append((line, [words]))
        elif (words := line.after("Task")) is not None:
            parts.append((None, [f"> **Task.** {words}"]))
        elif parts[-1][0] and line.text.startswith(">") and not line.is_code:
            parts.append((None, [line.text]))
        else:
            parts[-1][1].append(line.text)
    for answer, texts in parts:
        if answer and not "".join(texts).strip():
            raise source.fault(answer.number, "This answer has no words.")
    return "".join(render_answer(texts) if answer else render(texts) for answer, texts in parts)
