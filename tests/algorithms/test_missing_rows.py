"""A row with no point would shift the indices of the answer, so it is never dropped in silence."""

import numpy as np
import pandas as pd
import pytest
import shapely
from shapely import Point

from algorithms import Pair, diameter

POINTS = [Point(0, 0), Point(), Point(3, 4)]
FEATURES = [
    {"type": "Feature", "geometry": None if point.is_empty else point.__geo_interface__}
    for point in POINTS
]
WITH_A_GAP = {
    "a collection of features": {"type": "FeatureCollection", "features": FEATURES},
    "a list of features": FEATURES,
    "a list of points": POINTS,
    "a series": pd.Series(POINTS),
    "an empty polygon": [POINTS[0], shapely.Polygon(), POINTS[2]],
    "a collection of geometries": shapely.GeometryCollection(POINTS),
    "a MultiPoint": shapely.from_wkt("MULTIPOINT ((0 0), EMPTY, (3 4))"),
}


@pytest.mark.parametrize("form", WITH_A_GAP)
def test_an_empty_geometry_is_named(form):
    with pytest.warns(UserWarning, match="Row 1 of points has no geometry"):
        assert diameter(WITH_A_GAP[form]) == Pair(0, 1, 5)


def test_an_empty_point_may_come_first():
    with pytest.warns(UserWarning, match="Row 0 of points .* as are 1 more"):
        assert diameter([Point(), *POINTS]).distance == 5


@pytest.mark.parametrize("container", [list, tuple, iter, lambda rows: pd.Series(list(rows))])
def test_a_masked_row_is_named(container):
    points = np.ma.array([(0, 0), (99, 99), (3, 4)], mask=[(0, 0), (1, 0), (0, 0)])
    with pytest.raises(ValueError, match="Row 1 of points is masked"):
        diameter(container(points))
    assert diameter(container(points[::2])).distance == 5
