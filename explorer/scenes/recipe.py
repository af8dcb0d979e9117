"""The settings that choose generated points or a preset, in an address or in the sidebar."""

from dataclasses import dataclass

from algorithms.distributions import DISTRIBUTIONS
from algorithms.presets import PRESETS
from algorithms.stepping.options import Option
from explorer.scenes.scene import MAX_POINTS, Scene

DISTRIBUTION = Option("distribution", "Distribution", str, choices=tuple(DISTRIBUTIONS))
N = Option("n", "How many", int, low=0, high=MAX_POINTS, required=True)
SEED = Option("seed", "Seed", int, low=0, high=2**32 - 1, required=True)
PRESET = Option("preset", "Awkward case", str, choices=tuple(PRESETS))


@dataclass(frozen=True)
class Recipe:
    """The distribution, the number and the seed that generate a set of points."""

    distribution: str
    n: int
    seed: int

    def scene(self) -> Scene:
        return Scene.generated(self.distribution, self.n, self.seed)
