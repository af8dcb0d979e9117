import sys

read = sys.stdin.readline


def solve():
    for case in range(int(read())):
        points = sorted(tuple(map(int, read().split())) for _ in range(int(read())))
        best = float("inf")
        for j, (x, y) in enumerate(points):
            for u, v in reversed(points[:j]):
                if (x - u) ** 2 >= best:
                    break
                best = min(best, (x - u) ** 2 + (y - v) ** 2)
        print(f"Case #{case + 1}: {best**0.5:.2f}")


solve()
