import sys

input = sys.stdin.readline
n = int(input())
given = sorted(tuple(map(int, input().split())) for _ in range(n))


def solve(a):
    if len(a) < 2:
        return float("inf")
    mid = len(a) // 2
    best = min(solve(a[:mid]), solve(a[mid:]))
    strip = [(y, x) for x, y in a if (x - a[mid][0]) ** 2 < best]
    strip.sort()
    for i, (y, x) in enumerate(strip):
        for v, u in strip[i + 1 : i + 8]:
            best = min(best, (x - u) ** 2 + (y - v) ** 2)
    return best


print(solve(given))
