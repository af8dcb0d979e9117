"""The "Why not this pair?" feature: parsing the reader's pair, and drawing the explanation."""

import re

from algorithms.checking.claims import Claim
from algorithms.geometry.arrays import Ends
from algorithms.geometry.plane import Plane
from algorithms.stepping.formatting import digits_to_tell_apart, format_number
from algorithms.stepping.runner import Run
from algorithms.stepping.shapes import BEST, CANDIDATE, REJECTED, Drawn, Segment, Segments
from explorer.films.film import Picture
from explorer.films.pools import Pools

MAX_EXPLAINED = 40
"""The largest number of points for which a film can hold an explanation of every pair."""

_PAIR = re.compile(r"\s*([pq]?)(-?[0-9]{1,12})\s*,\s*([pq]?)(-?[0-9]{1,12})\s*")
_MAX_DRAWN_PAIRS = 200


def parse_pair(text: str, plane: Plane) -> Ends:
    """Parse text such as "3,7", and return the indices (i, j) of the two points, with i < j.

    With two sets, "3,7" means p3 and q7, and may also be written "p3,q7". Raise ValueError, with a
    message for the reader, if the text does not name a valid pair.
    """
    if not (found := _PAIR.fullmatch(text)):
        raise ValueError(f"A pair is two points with a comma between, as in 3,7, not {text!r:.40}.")
    points = []
    for default, prefix, number in ("p", found[1], int(found[2])), ("q", found[3], int(found[4])):
        if plane.split is None:
            members = range(len(plane))
        else:
            prefix = prefix or default
            members = range(plane.split) if prefix == "p" else range(plane.split, len(plane))
        if not 0 <= number < len(members) or (prefix and plane.split is None):
            first, last = plane.name(members[0]), plane.name(members[-1])
            raise ValueError(f"There is no point {prefix}{number}: they go from {first} to {last}.")
        points.append(members[number])
    i, j = sorted(points)
    if i == j:
        raise ValueError(f"That is point {plane.name(i)} twice. A pair needs two different points.")
    if plane.split is not None and (i < plane.split) == (j < plane.split):
        raise ValueError("Those two are in the same set. A pair here has one point of each.")
    return i, j


def explain_pair(pair: Ends, run: Run, claim: Claim, pools: Pools, *, measured: bool) -> Picture:
    """Return a picture that explains why `pair` is, or is not, in the run's answer `claim`.

    If the run never measured the pair, use the method's own proof, if it has one. Otherwise compare
    the pair's length with the answer. The player shows the caption after its own sentence, which
    says whether and when the pair was measured.
    """
    if not measured and (proof := run.why_not(*pair)):
        return pools.proof_picture(proof)
    plane, length = run.plane, run.plane.length(*pair)
    ranks = [n for n, ends in enumerate(claim.pairs) if sorted(ends) == list(pair)]
    bound = plane.length(*claim.pairs[-1]) if claim.pairs else length
    own, other = (format_number(x, digits_to_tell_apart([length, bound])) for x in (length, bound))
    several = len(claim.pairs) > 1
    rival = "the last pair of the answer" if several else "the answer"
    if ranks:
        place = f"number {ranks[0] + 1:,} in the answer" if several else "the answer"
        text = f"It is {own} long, and is {place}."
    elif not measured:
        text = f"It is {own} long. {run.method.title} gives no reason for passing it over."
    elif not claim.pairs:
        text = f"It is {own} long."
    elif own == other:
        text = f"It is {own} long, as is {rival}: one will do."
    else:
        text = f"It is {own} long, against {other} for {rival}."
    drawn: dict[str, Drawn] = {}
    if several:
        drawn["the answer"] = Segments(claim.pairs[:_MAX_DRAWN_PAIRS], BEST)
    elif claim.pairs and not ranks:
        drawn["the answer"] = Segment(*claim.pairs[0], BEST)
    drawn["this pair"] = Segment(*pair, BEST if ranks else CANDIDATE if measured else REJECTED)
    return pools.picture(text, drawn)
