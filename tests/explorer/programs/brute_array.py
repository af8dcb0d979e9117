import numpy as np


def solve(points):
    best = np.inf
    for i in range(1, len(points)):
        best = min(best, np.hypot(*(points[:i] - points[i]).T).min())
    return round(best, 4)
