"""A complete plug-in. Try it with: farpoint --plugin examples/hopping.py"""

from algorithms.plugin import BEST, CANDIDATE, Point, Segment, Step, method

PSEUDOCODE = """
start | start at any point
hop   | hop to the farthest point, while that is longer
"""


@method("diameter", "hopping", title="Hop to the farthest", pseudocode=PSEUDOCODE)
def hopping(plane):
    """Quick and plausible, and wrong on some inputs. `farpoint check` finds one."""
    here, best, longest = 0, (0, 1), -1
    yield Step("start", "We start at {v}.", v=Point(here))
    while True:
        sizes = {i: plane.squared_distance(here, i) for i in range(len(plane)) if i != here}
        there = max(sizes, key=sizes.get)
        hop = Segment(here, there, CANDIDATE)
        if sizes[there] <= longest:
            yield Step("hop", "{hop} is no longer, so we stop at {best.length}.", hop=hop)
            return best
        best, longest, here = (here, there), sizes[there], there
        yield Step("hop", "We hop along {best}.", v=Point(here), best=Segment(*best, BEST))
