from math import dist, floor


class Solution:
    def solve(self, points):
        for number, point in enumerate(points):
            point.append(number)
        side, pair = min((dist(p[:2], q[:2]), (p[2], q[2])) for p, q in neighbours(points))
        cells, cell = {}, side
        for x, y, i in points if side else ():
            column, row = floor(x / cell), floor(y / cell)
            for dx in -1, 0, 1:
                for dy in -1, 0, 1:
                    for u, v, j in cells.get((column + dx, row + dy), ()):
                        side, pair = min((side, pair), (dist((x, y), (u, v)), (i, j)))
            cells.setdefault((column, row), []).append((x, y, i))
        return {"pair": pair, "distance": side}


def neighbours(points):
    ordered = sorted(points)
    return [(ordered[i - 1], ordered[i]) for i in range(1, len(ordered))]
