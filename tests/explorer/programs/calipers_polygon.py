def solve(polygon):
    """The squared diameter and its ends, for corners in anticlockwise order."""
    n, j, best = len(polygon), 1, (0, None, None)
    for i, (ax, ay) in enumerate(polygon):
        bx, by = polygon[(i + 1) % n]
        while True:
            (cx, cy), (dx, dy) = polygon[j], polygon[(j + 1) % n]
            size = (ax - cx) ** 2 + (ay - cy) ** 2
            if size > best[0]:
                best = size, (ax, ay), (cx, cy)
            if (bx - ax) * (dy - cy) - (by - ay) * (dx - cx) <= 0:
                break
            j = (j + 1) % n
    return best
