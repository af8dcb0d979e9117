// The diameter by rotating calipers, with one fault. To find it, run:
//     farpoint debug diameter examples/greedy_calipers.cpp
#include <algorithm>
#include <cstdio>
#include <vector>
using namespace std;

struct Point { long long x, y; };

long long cross(Point o, Point a, Point b) {
    return (a.x - o.x) * (b.y - o.y) - (a.y - o.y) * (b.x - o.x);
}

long long squared(Point a, Point b) {
    return (a.x - b.x) * (a.x - b.x) + (a.y - b.y) * (a.y - b.y);
}

vector<Point> convexHull(vector<Point> points) {
    sort(points.begin(), points.end(), [](Point a, Point b) {
        return a.x != b.x ? a.x < b.x : a.y < b.y;
    });
    vector<Point> hull;
    for (int half = 0; half < 2; half++) {
        int floor = hull.size(), m = floor;
        for (Point p : points) {
            while (m >= floor + 2 && cross(hull[m - 2], hull[m - 1], p) <= 0) {
                hull.pop_back(), m--;
            }
            hull.push_back(p), m++;
        }
        hull.pop_back();
        reverse(points.begin(), points.end());
    }
    return hull;
}

long long diameter(const vector<Point>& hull) {
    int n = hull.size(), j = 1;
    long long best = 0;
    for (int i = 0; i < n; i++) {
        while (squared(hull[i], hull[(j + 1) % n]) > squared(hull[i], hull[j])) {
            j = (j + 1) % n;
        }
        best = max(best, squared(hull[i], hull[j]));
    }
    return best;
}

int main() {
    int n;
    if (scanf("%d", &n) != 1) return 1;
    vector<Point> points(n);
    for (Point& p : points) scanf("%lld %lld", &p.x, &p.y);
    printf("%lld\n", diameter(convexHull(points)));
}
