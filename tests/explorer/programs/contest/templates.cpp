// A team's library: a template with operators, and a recursive lambda that merges by y.
#include <bits/stdc++.h>

template <class T>
struct Vec {
    T x, y;
    Vec(T x = 0, T y = 0) : x(x), y(y) {}
    Vec operator-(const Vec& o) const { return Vec(x - o.x, y - o.y); }
    T norm() const { return x * x + y * y; }
};
using V = Vec<long long>;

int main() {
    int n;
    std::cin >> n;
    std::vector<V> a(n);
    for (V& v : a) std::cin >> v.x >> v.y;
    std::sort(a.begin(), a.end(), [](V p, V q) { return p.x < q.x; });
    long long best = LLONG_MAX;
    std::function<void(int, int)> go = [&](int lo, int hi) {
        if (hi - lo < 2) return;
        int mid = (lo + hi) / 2;
        long long line = a[mid].x;
        go(lo, mid);
        go(mid, hi);
        std::inplace_merge(&a[lo], &a[mid], a.data() + hi, [](V p, V q) { return p.y < q.y; });
        std::vector<V> near;
        for (int i = lo; i < hi; i++) {
            if ((a[i].x - line) * (a[i].x - line) >= best) continue;
            for (int j = (int)near.size() - 1; j >= 0; j--) {
                V gap = a[i] - near[j];
                if (gap.y * gap.y >= best) break;
                best = std::min(best, gap.norm());
            }
            near.push_back(a[i]);
        }
    };
    go(0, n);
    std::cout << best << '\n';
}
