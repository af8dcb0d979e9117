"""One merge of two farthest-point diagrams: those of the left and right halves of the points."""

from algorithms.building_blocks.diagram import Diagram
from algorithms.building_blocks.slides import Slides
from algorithms.geometry.farthest_voronoi import FarthestVoronoi
from algorithms.stepping import BEST, CANDIDATE, CURRENT, REJECTED, Points, Polygon, Story
from algorithms.story_helpers.phrases import pluralise


def tell_merge(slides: Slides) -> Story:
    plane = slides.plane
    order = plane.sites().firsts.tolist()
    groups = order[: len(order) // 2], order[len(order) // 2 :]
    left, right = parts = [FarthestVoronoi(plane, group) for group in groups]
    openings = "Now take two groups. The left group's", "The right group's"
    for group, part, opening in zip(groups, parts, openings, strict=True):
        diagram = Diagram(plane, part.neighbours(), "farthest")
        yield from slides.show(
            "group",
            f"{opening} hull has {pluralise(len(part.sites), 'corner')}, and its own diagram has "
            f"a cell for each corner.{diagram.remark()}",
            **diagram.whole(),
            hull=Polygon(part.sites, CURRENT, "the group's hull"),
            others=slides.all_but(group),
        )

    merged, corners = left.merged(right), left.sites + right.sites
    lost = [corner for corner in corners if corner not in merged.sites]
    hulls = {
        "left": Polygon(left.sites, label="the groups' hulls"),
        "right": Polygon(right.sites, label="the groups' hulls"),
        "joint": Polygon(merged.sites, CURRENT, "joint hull"),
    }
    yield from slides.show(
        "join",
        f"To merge the diagrams, take only the {len(corners)} corners of the two groups, and "
        "stretch one band round them. This is the joint hull.",
        **hulls,
        corners=Points(corners, CANDIDATE),
    )
    yield from slides.show(
        "lose",
        "An old corner that is not a corner of the joint hull can never be the farthest again, and "
        f"loses its cell. Here that happens to {pluralise(len(lost), 'corner')}.",
        **hulls,
        kept=Points(merged.sites, BEST, "keeps a cell"),
        lost=Points(lost, REJECTED, "loses its cell"),
    )
    yield from slides.show(
        "merged",
        f"The merged diagram is built from the {len(merged.sites)} corners that are left. The cost "
        "of a merge depends only on the corners, however many points are inside the groups.",
        **Diagram(plane, merged.neighbours(), "farthest").whole(),
        kept=Points(merged.sites, BEST, "keeps a cell"),
    )
