def solve(rows):
    """Sorts the rows, and returns where the closest two then are."""
    rows.sort()
    best, where = None, None
    for j in range(1, len(rows)):
        for i in range(j - 1, -1, -1):
            dx, dy = (b - a for a, b in zip(rows[i], rows[j], strict=True))
            if best is not None and dx * dx >= best:
                break
            if best is None or dx * dx + dy * dy < best:
                best, where = dx * dx + dy * dy, (i, j)
    return where
