def solve(xs, ys):
    best = -1, 0, 0
    for i in range(len(xs)):
        for j in range(i + 1, len(xs)):
            best = max(best, ((xs[i] - xs[j]) ** 2 + (ys[i] - ys[j]) ** 2, i, j))
    return best[1:], best[0] ** 0.5
