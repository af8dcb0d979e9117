"""The pictures and proofs of Lee's method: a point's first cell, and one refinement of a cell."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from algorithms.geometry.arrays import Ends, Floats, Indices, Mask
from algorithms.geometry.lee import Split
from algorithms.geometry.plane import Plane
from algorithms.geometry.sites import find_sites
from algorithms.geometry.voronoi_cells import region_where_nearer
from algorithms.methods.katoh_iwano.events import Located
from algorithms.stepping import (
    BEST,
    CANDIDATE,
    CURRENT,
    STRUCTURE,
    Disc,
    Note,
    Point,
    Points,
    Polygon,
    Regions,
    Segment,
    Segments,
)
from algorithms.stepping.proof import Longer, Measured, Proof
from algorithms.stepping.question import Question
from algorithms.stepping.shapes import Drawn
from algorithms.story_helpers.caption_grid import CaptionGrid
from algorithms.story_helpers.phrases import point_field
from algorithms.story_helpers.proof_questions import proof_question
from algorithms.story_helpers.shared_proofs import pairs_from
from algorithms.story_helpers.voronoi_shapes import OrderLPicture, regions_of

_MAX_CLAIMED = 300
_MAX_NAMED = 8
_MAX_DRAWN_SITES = 40
_MAX_CAPTIONED_POINTS = 60
_MAX_BACKDROP_ORDER = 2
_INVISIBLE = 1e-9  # an edge this short on the stage is called a corner


@dataclass(frozen=True)
class Round:
    """The points of one round, with what the pictures of Lee's method have in common."""

    plane: Plane
    left: Indices
    longest: bool

    @property
    def which(self) -> str:
        return "farthest" if self.longest else "nearest"

    def region(self, better: Iterable[Ends]) -> Floats:
        """Return the polygon in which the first site of each pair is the better of the two."""
        pairs = np.array([pair for pair in better if pair[0] != pair[1]], np.intp).reshape(-1, 2)
        places = self.plane.box.normalise(self.plane.points[pairs])
        return region_where_nearer(places[:, ::-1] if self.longest else places)

    def diagram(self, order: int) -> Regions | Segments | None:
        """Return all the cells of this order as a backdrop, if they are simple enough to read."""
        if order > _MAX_BACKDROP_ORDER:
            return None
        return OrderLPicture(self.plane, self._sites, order, farthest=self.longest).whole()

    @cached_property
    def grid(self) -> CaptionGrid | None:
        """The places for captions, or None if the points are too many to leave room for any."""
        if len(self.left) > _MAX_CAPTIONED_POINTS:
            return None
        return CaptionGrid(self.plane, self._sites, farthest=self.longest)

    def captions(self, regions: Mapping[int, Mask], text: str) -> dict[str, Drawn]:
        """Return a caption for each site's region that has room. "{}" stands for the site."""
        notes: dict[str, Drawn] = {}
        for site, region in regions.items():
            if self.grid and (place := self.grid.place_in(region)):
                words = text.format(self.plane.name(site))
                notes[words] = Note(place, words, STRUCTURE)
        return notes

    @cached_property
    def _sites(self) -> Indices:
        return self.left[find_sites(self.plane.points[self.left]).firsts]

    def no_worse(self, p: int, these: Iterable[int], those: Iterable[int]) -> Longer:
        """Return the claim that each of `these` is as good a partner for p as each of `those`."""
        good, bad = pairs_from(p, list(these)), pairs_from(p, list(those))
        return Longer(good, bad) if self.longest else Longer(bad, good)

    def apart_from(self, sites: Sequence[int]) -> list[int]:
        """Return the first few points of the round that are not at any of these sites."""
        taken = {self.plane.at[site] for site in sites}
        return [q for q in self.left[:_MAX_CLAIMED].tolist() if self.plane.at[q] not in taken]


@dataclass(frozen=True)
class FirstCell:
    """The cell of the order-1 diagram that holds the point p."""

    round: Round
    located: Located
    p: int

    @property
    def site(self) -> int:
        return self.located.sites[self.p]

    @cached_property
    def _diagram(self) -> Regions | Segments | None:
        return self.round.diagram(1)

    def diagram(self) -> Regions | Segments | None:
        return self._diagram

    def cell(self) -> Regions:
        borders = [(self.site, other) for other in self.located.touching.get(self.site, [])]
        return regions_of(self.round.plane, [self.round.region(borders)], CURRENT, "its cell")

    def why(self) -> Proof:
        """Explain what the cell tells the point, and why that takes little measuring."""
        round_, p, site = self.round, self.p, self.site
        shapes: dict[str, Drawn] = {"diagram": self._diagram} if self._diagram else {}
        shapes |= {"cell": self.cell(), "point": Point(p)}
        if not round_.longest:
            touching = self.located.touching.get(site, [])
            around = np.array(pairs_from(p, touching), np.intp).reshape(-1, 2)
            nearest = around[round_.plane.rank(around, 1, longest=False), 1] if touching else []
            shapes["around"] = Segments(around, CANDIDATE, "to the cells around")
            return Proof(
                "Each cell holds the places that are nearer to its own point than to any other. "
                "Walk from {point} straight to its nearest partner, and you pass through no third "
                "cell. So that partner owns one of the cells around, and no other point needs "
                "to be measured.",
                shapes,
                [round_.no_worse(p, nearest, round_.apart_from([site]))],
            )
        if grid := round_.grid:
            cells = {other: grid.ranking[..., 0] == other for other in self.located.touching}
            shapes |= round_.captions(cells, "cell of {}")
        shapes["pair"] = Segment(p, site, BEST, "to its farthest partner")
        shapes["circle"] = Disc(p, round_.plane.length(p, site), CANDIDATE, "equally far")
        return Proof(
            f"From every place in the shaded cell, the farthest point is {point_field(site)}. "
            "Point {point} lies in that cell, so no point is outside the circle. Finding the cell "
            "takes only a few comparisons, because each test rules out about half of the diagram.",
            shapes,
            [round_.no_worse(p, [site], round_.apart_from([site]))],
        )


@dataclass(frozen=True)
class Refinement:
    """One point's cell, split among its rivals."""

    round: Round
    split: Split

    @property
    def rivals(self) -> tuple[int, ...]:
        return self.split.rivals.across + self.split.rivals.hidden

    @cached_property
    def _diagram(self) -> Regions | Segments | None:
        return self.round.diagram(len(self.split.members))

    def diagram(self) -> Regions | Segments | None:
        return self._diagram

    def cell(self) -> Polygon:
        return Polygon(self.round.plane.box.denormalise(self._cell), CURRENT, "its cell")

    def contenders(self) -> Points:
        return Points(self.rivals, CANDIDATE, "could come next")

    def pieces(self) -> Regions:
        return regions_of(
            self.round.plane, self._pieces.values(), STRUCTURE, "where the cell is split"
        )

    def piece(self) -> Regions:
        return regions_of(self.round.plane, [self._pieces[self.split.winner]], BEST, "its piece")

    def known(self) -> Segments | None:
        """Return the pairs of the point with the partners that it had before this refinement."""
        p = self.split.point
        partners = [site for site in self.split.members if site != p]
        return Segments(pairs_from(p, partners), CURRENT, "already listed") if partners else None

    def why(self) -> Proof:
        """Prove that the piece in which the point lies names its next partner."""
        round_, (p, members, (across, hidden), winner) = self.round, self.split
        which = round_.which
        best = f"{which} point is" if len(members) == 1 else f"{len(members)} {which} points are"
        at_corners = not round_.longest and len(members) == 1 and self._has_corner_rival
        border = "edge or corner" if at_corners else "edge"
        behind = (
            f", or a point hidden behind the farthest ({_listed(hidden, 'or')})," if hidden else ""
        )
        shapes = self._cell_shapes() | {"split": self.pieces(), "piece": self.piece()}
        shapes |= self._captions_inside()
        shapes["next"] = Segment(p, winner, BEST, "to its next partner")
        return Proof(
            f"Everywhere in the shaded cell, the {best} {_listed(members, 'and')}. Across each "
            f"{border}, another point takes over: {_listed(sorted(across), 'or')}. Only one of "
            f"those{behind} can come next, so we split the cell by which of them is {which}. Point "
            f"{{point}} lies in the piece for {point_field(winner)}, its next partner.",
            shapes,
            [
                round_.no_worse(p, members, round_.apart_from(members)),
                round_.no_worse(p, [winner], [*self.rivals, *round_.apart_from(members)]),
                Measured(pairs_from(p, [rival for rival in self.rivals if rival != p])),
            ],
            self._question,
        )

    def _question(self) -> Question | None:
        p = self.round.plane.name(self.split.point)
        return proof_question(
            "only the rivals",
            f"Point {p} lies in the shaded cell, and needs its next {self.round.which} partner. "
            "Which points must it be compared with?",
            "Only the few marked ones",
            {
                "Every other point": (
                    "That would work, but it is brute force. The cell already shows which few "
                    "points can come next, and they are marked."
                ),
                "The points inside the cell": (
                    "The points in one cell share their list so far. That does not make them "
                    "each other's next partners."
                ),
            },
            self._cell_shapes(),
        )

    def _cell_shapes(self) -> dict[str, Drawn]:
        """Return the point, its cell, the cell's members and its rivals."""
        p, members = self.split.point, self.split.members
        optional = {"diagram": self._diagram, "known": self.known()}
        shapes: dict[str, Drawn] = {name: shape for name, shape in optional.items() if shape}
        shapes |= {"point": Point(p), "cell": self.cell(), **self._captions_across()}
        shapes["rivals"] = self.contenders()
        shapes |= {f"member_{site}": Point(site) for site in members[:_MAX_NAMED] if site != p}
        return shapes | {f"rival_{s}": Point(s, CANDIDATE) for s in self.rivals[:_MAX_DRAWN_SITES]}

    def _captions_inside(self) -> dict[str, Drawn]:
        """Return a caption for each piece of the cell, which names the piece's rival."""
        if not (grid := self.round.grid):
            return {}
        order = len(self.split.members)
        inside = np.isin(grid.ranking[..., :order], self.split.members).all(axis=-1)
        pieces = {site: inside & (grid.ranking[..., order] == site) for site in self.rivals}
        return self.round.captions(pieces, "next: {}")

    def _captions_across(self) -> dict[str, Drawn]:
        """Return a caption for each cell across an edge, which names the site that takes over."""
        members, grid = self.split.members, self.round.grid
        if not (grid and self._diagram) or (len(members) == 1 and not self.round.longest):
            return {}  # a cell of the nearest point has that point inside it, which is enough
        best = grid.ranking[..., : len(members)]
        one_new = np.isin(best, members).sum(axis=-1) == len(members) - 1
        cells = {s: one_new & (best == s).any(axis=-1) for s in self.split.rivals.across}
        return self.round.captions(cells, "cell of {}" if len(members) == 1 else "{} takes over")

    @property
    def _has_corner_rival(self) -> bool:
        """Whether the cell has more rivals than edges, as when four sites lie on one circle."""
        sides = np.hypot(*(self._cell - np.roll(self._cell, 1, axis=0)).T)
        return int((sides > _INVISIBLE).sum()) < len(self.rivals)

    @cached_property
    def _borders(self) -> list[Ends]:
        return [(member, s) for member in self.split.members for s in self.split.rivals.across]

    @cached_property
    def _cell(self) -> Floats:
        return self.round.region(self._borders)

    @cached_property
    def _pieces(self) -> dict[int, Floats]:
        drawn = {self.split.winner, *self.rivals[:_MAX_DRAWN_SITES]}
        return {
            site: self.round.region([*self._borders, *((site, other) for other in self.rivals)])
            for site in sorted(drawn)
        }


def _listed(sites: Sequence[int], conjunction: str) -> str:
    """Return a part of a template that names the sites, such as "3, 8 or 9"."""
    names = [point_field(site) for site in sites[:_MAX_NAMED]]
    if len(sites) > _MAX_NAMED:
        names.append(f"{len(sites) - _MAX_NAMED:,} more")
    return f"{', '.join(names[:-1])} {conjunction} {names[-1]}" if len(names) > 1 else names[0]
