def cross(a, b):
    return (a.conjugate() * b).imag


def solve(zs):
    zs.sort(key=lambda z: (z.real, z.imag))
    hull = []
    for sweep in zs, zs[::-1]:
        floor = len(hull)
        for z in sweep:
            while len(hull) >= floor + 2 and cross(hull[-1] - hull[-2], z - hull[-2]) <= 0:
                hull.pop()
            hull.append(z)
        hull.pop()
    n, j, best = len(hull), 1, 0.0
    for i in range(n):
        edge = hull[(i + 1) % n] - hull[i]
        while cross(edge, hull[(j + 1) % n] - hull[j]) > 0:
            j = (j + 1) % n
        best = max(best, abs(hull[i] - hull[j]), abs(hull[(i + 1) % n] - hull[j]))
    return best
