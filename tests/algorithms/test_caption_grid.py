import numpy as np
import pytest
from scipy.ndimage import distance_transform_edt

from algorithms.story_helpers.caption_grid import depths


@pytest.mark.parametrize("share", [0, 0.5, 0.99, 1])
@pytest.mark.parametrize("spacing", [(0.01, 0.03), (1.0, 0.07)])
def test_depths_against_scipy(share, spacing):
    region = np.random.default_rng(1).random((71, 40)) < share
    wanted = distance_transform_edt(np.pad(region, 1), sampling=spacing)[1:-1, 1:-1]
    np.testing.assert_allclose(depths(region, np.array(spacing)), wanted, rtol=1e-15)
