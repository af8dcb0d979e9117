"""The story of Skala and Majdisova's algorithm."""

from algorithms.checking.invariants import answer_stays_in_play
from algorithms.geometry.plane import Plane
from algorithms.methods.skala_majdisova import proofs
from algorithms.methods.skala_majdisova.algorithm import skala_majdisova
from algorithms.methods.skala_majdisova.story_of_grid import tell_grid
from algorithms.methods.skala_majdisova.story_of_passes import (
    Funnel,
    tell_first_polygon,
    tell_recheck,
    tell_sectors,
)
from algorithms.stepping import Events, Example, Option, Story, story_of

PSEUDOCODE = """
box     | find the box and its extreme points
inside  | drop each point inside their polygon
sectors | put a marker in each of 8 sectors
move    |   x nearer the corner? marker ← x
test    |   else drop x if inside the markers
merge   | join markers and extreme points
recheck |   drop x if inside that polygon
grid    | sort the rest into k × k cells
bound   |   find the widest gap between cells
prune   |   drop cell pairs that span less
search  | measure within the cell pairs left
answer  | return the longest pair
"""


@story_of(
    skala_majdisova,
    "diameter",
    "skala-majdisova",
    title="Skala–Majdisova",
    idea="Drop every point inside a few quickly found polygons. Then drop every pair of grid cells "
    "that are too close together, and measure what is left.",
    cost="Expected O(n)",
    pseudocode=PSEUDOCODE,
    options=(Option("grid", "Grid size k", int, low=1, high=1000),),
    example=Example("halton", 64, seed=82),
    first_example=Example("ellipse", 90, seed=132),
    invariants=[answer_stays_in_play],
    page_limit=10**6,
    reasons=proofs.reasons,
)
def tell(plane: Plane, events: Events, grid: int | None) -> Story:
    """Yield the steps of the three passes that discard points, and then those of the grid."""
    funnel = Funnel(plane)
    extremes = yield from tell_first_polygon(plane, events, funnel)
    yield from tell_sectors(plane, events, funnel, extremes)
    yield from tell_recheck(plane, events, funnel)
    yield from tell_grid(events, funnel)
