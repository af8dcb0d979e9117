"""Excerpts: one step of a run, which answers an edit long before the whole film could.

The player says where the reader is, as a `Place`. The excerpt has the frame at that place in the
new run, and an outline of the other steps, which is enough for the counter and the scrubber.
"""

from dataclasses import dataclass
from itertools import groupby, islice
from typing import Any, TypedDict

from algorithms.stepping.drafts import Draft
from explorer.errors import FAILURES
from explorer.films.film import Film
from explorer.films.make_film import make_one_frame
from explorer.films.request import MAX_STEPS, Request


@dataclass(frozen=True)
class Place:
    """A step, described so that it can be found in a run on slightly different points."""

    phase: str | None
    """The title of the step's phase, or None for the last step of the run."""
    among: str
    """The steps that `nth` counts: "every", "key", or "proof" while a proof is open."""
    nth: int
    """The number of such steps that come before this one in its phase."""


class Excerpt(TypedDict):
    """One step of a run. `assets/player/excerpts.js` shows it."""

    command: int
    """The number of the player's command that this answers."""
    film: Film
    """A film with one frame. It has no checks, questions, source code or link."""
    step: int
    """The index of that frame in the whole film."""
    phases: list[tuple[str, int]]
    """The title of each phase, and its number of steps."""
    keys: list[int]
    proofs: list[int]
    """The steps that may have a proof. If one is open, this is exact in its phase, up to `step`."""
    counts: dict[str, int]
    """The work done by the last step."""


def read_place(fields: Any) -> Place | None:
    """Return the place that a command describes, or None if it describes none."""
    match fields:
        case {"phase": str() | None as phase, "among": str(among), "nth": int(nth)}:
            if among in ("every", "key", "proof") and 0 <= nth < MAX_STEPS:
                return Place(phase, among, nth)
    return None


def has_excerpts(request: Request) -> bool:
    """Return whether an excerpt can stand in for this request's film.

    A user's story may not be fit for drafts, and a lesson's task is marked on the whole film.
    """
    has_task = request.assignment and request.assignment.task
    return not (request.plugin or request.traced or request.is_heavy or has_task)


def make_excerpt(request: Request, place: Place, command: int) -> Excerpt | None:
    """Return the excerpt at this place, or None if the run fails or has no such place."""
    try:
        run = request.prepare()
        drafts = list(islice(run.drafts(), MAX_STEPS + 1))
        if len(drafts) > MAX_STEPS or (step := find_step(drafts, place)) is None:
            return None
        proving = place.among == "proof"
        film = make_one_frame(request, run, drafts, drafts[step].complete(with_proof=proving))
    except FAILURES:
        return None  # the whole film explains what went wrong
    if proving and "proof" not in film["frames"][0]:
        return None

    def has_proof(draft: Draft) -> bool:
        was_tried = proving and draft.phase == place.phase and draft.index <= step
        return bool(draft.proof if was_tried else draft.why)

    return {
        "command": command,
        "film": film,
        "step": step,
        "phases": [(title, len(list(run))) for title, run in groupby(d.phase for d in drafts)],
        "keys": [draft.index for draft in drafts if draft.key],
        "proofs": [draft.index for draft in drafts if has_proof(draft)],
        "counts": dict(drafts[-1].counts),
    }


def find_step(drafts: list[Draft], place: Place) -> int | None:
    """Return the index of the step at this place. If its phase has too few, return their last."""
    if place.phase is None:
        return len(drafts) - 1
    suitable = (
        draft.index
        for draft in drafts
        if draft.phase == place.phase
        and (place.among == "every" or draft.key)
        and (place.among != "proof" or draft.proof)
    )
    return max(islice(suitable, place.nth + 1), default=None)
