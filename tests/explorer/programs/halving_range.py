from math import hypot, inf

best = inf


def solve(pts, lo, hi):
    global best
    if lo >= hi:
        return best
    mid = (lo + hi) // 2
    line = pts[mid][0]
    solve(pts, lo, mid)
    solve(pts, mid + 1, hi)
    pts[lo : hi + 1] = sorted(pts[lo : hi + 1], key=lambda p: p[1])
    strip = []
    for x, y in pts[lo : hi + 1]:
        if abs(x - line) < best:
            for u, v in strip[-7:]:
                best = min(best, hypot(x - u, y - v))
            strip.append((x, y))
    return best
