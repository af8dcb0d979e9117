"""What must be the same in a run's film, wherever the film is made."""

import json


def outline(film):
    """Return a film's steps, sentences, counts of work and answer, as plain JSON data.

    The film may come from `make_film`, or be parsed from `encode`. Drawings are left out, because
    their coordinates can differ in the last bit.
    """
    parts = {key: film.get(key) for key in ("run", "message", "reasons", "checks", "fault")}
    parts["steps"] = [_step(frame) for frame in film["frames"]]
    if answer := film.get("answer"):
        parts["answer"] = {key: answer[key] for key in ("value", "detail", "pairs")}
    if homework := film.get("homework"):
        parts["homework"] = {key: homework[key] for key in ("stop", "span", "task")}
    parts["whyNot"] = {pair: picture["text"] for pair, picture in film.get("whyNot", {}).items()}
    return json.loads(json.dumps(parts))


def _step(frame):
    step = {key: frame[key] for key in ("phase", "line", "text", "key", "summary", "counts")}
    if proof := frame.get("proof"):
        step["proof"] = proof["text"]
    if question := frame.get("question"):
        choices = [(choice["text"], choice["right"]) for choice in question["choices"]]
        step["question"] = question["text"], choices
    return step
