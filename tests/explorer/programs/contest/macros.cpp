// Rotating calipers on pairs, with a contestant's macros. The hull is a vector with a counter.
#include <bits/stdc++.h>
#define rep(i, a, b) for (int i = (a); i < (b); i++)
#define per(i, a, b) for (int i = (b) - 1; i >= (a); i--)
#define all(v) (v).begin(), (v).end()
#define x first
#define y second
using namespace std;
typedef long long ll;
typedef pair<ll, ll> pt;

ll cross(pt o, pt a, pt b) { return (a.x - o.x) * (b.y - o.y) - (a.y - o.y) * (b.x - o.x); }
ll d2(pt a, pt b) { return (a.x - b.x) * (a.x - b.x) + (a.y - b.y) * (a.y - b.y); }

int main() {
    int n; cin >> n;
    vector<pt> p(n), h(2 * n);
    rep(i, 0, n) cin >> p[i].x >> p[i].y;
    sort(all(p));
    int k = 0;
    rep(i, 0, n) {
        while (k >= 2 && cross(h[k - 2], h[k - 1], p[i]) <= 0) k--;
        h[k++] = p[i];
    }
    int t = k + 1;
    per(i, 0, n - 1) {
        while (k >= t && cross(h[k - 2], h[k - 1], p[i]) <= 0) k--;
        h[k++] = p[i];
    }
    int m = k - 1, j = 1;
    ll ans = 0;
    rep(i, 0, m) {
        while (cross(h[i], h[i + 1], h[(j + 1) % m]) > cross(h[i], h[i + 1], h[j])) j = (j + 1) % m;
        ans = max({ans, d2(h[i], h[j]), d2(h[i + 1], h[j])});
    }
    cout << ans << "\n";
}
