"""Excerpts: one step of a run, which answers an edit long before the whole film could.

The player says where the reader is, as a `Place`. The new run goes only as far as that place. The
excerpt has the frame there, and an outline of the earlier steps for the counter and the scrubber.
"""

from collections.abc import Iterable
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

    def suits(self, draft: Draft) -> bool:
        """Return whether a step is one of those that `nth` counts."""
        return (
            draft.phase == self.phase
            and (self.among == "every" or draft.key)
            and (self.among != "proof" or bool(draft.proof))
        )


class Excerpt(TypedDict):
    """One step of a run. `assets/player/excerpts.js` shows it."""

    command: int
    """The number of the player's command that this answers."""
    film: Film
    """A film with one frame. It has no checks, questions, source code or link.

    It has an answer only if that frame is the last of the run.
    """
    step: int
    """The index of that frame in the whole film."""
    phases: list[tuple[str, int]]
    """The title of each phase, and its number of steps, up to `step`."""
    keys: list[int]
    proofs: list[int]
    """The steps that may have a proof. If one is open, this is exact in its phase."""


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
    for_lesson = request.assignment and request.assignment.needs_whole_film
    return not (request.plugin or request.traced or request.is_heavy or for_lesson)


def make_excerpt(request: Request, place: Place, command: int) -> Excerpt | None:
    """Return the excerpt at this place, or None if the run fails before it or has no such place."""
    proving = place.among == "proof"
    try:
        run = request.prepare()
        drafts = drafts_up_to(place, islice(run.drafts(), MAX_STEPS + 1))
        if not 0 < len(drafts) <= MAX_STEPS:
            return None
        film = make_one_frame(request, run, drafts, with_proof=proving)
    except FAILURES:
        return None  # the whole film explains what went wrong
    if proving and "proof" not in film["frames"][0]:
        return None

    def has_proof(draft: Draft) -> bool:
        return bool(draft.proof if proving and draft.phase == place.phase else draft.why)

    return {
        "command": command,
        "film": film,
        "step": drafts[-1].index,
        "phases": [(title, len(list(run))) for title, run in groupby(d.phase for d in drafts)],
        "keys": [draft.index for draft in drafts if draft.key],
        "proofs": [draft.index for draft in drafts if has_proof(draft)],
    }


def drafts_up_to(place: Place, drafts: Iterable[Draft]) -> list[Draft]:
    """Run as far as this place, and return the drafts up to it, or none if there is no such place.

    If its phase has too few suitable steps, the last of them serves.
    """
    seen: list[Draft] = []
    end = found = 0
    for draft in drafts:
        seen.append(draft)
        if place.suits(draft):
            end, found = len(seen), found + 1
        if found > place.nth or (found and draft.phase != place.phase):
            break
    return seen if place.phase is None else seen[:end]
