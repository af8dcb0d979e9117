// Points as complex numbers. It measures every pair of the hull's corners.
#include <algorithm>
#include <complex>
#include <iomanip>
#include <iostream>
#include <vector>
using namespace std;
typedef complex<double> P;
typedef vector<P> G;

double cross(P a, P b) { return imag(conj(a) * b); }

G chain(const G& ps) {
    G side;
    for (const P& p : ps) {
        while (side.size() > 1 && cross(side.back() - side[side.size() - 2], p - side.back()) <= 0)
            side.pop_back();
        side.push_back(p);
    }
    return side;
}

int main() {
    int n;
    cin >> n;
    G ps;
    for (int i = 0; i < n; ++i) {
        double x, y;
        cin >> x >> y;
        ps.emplace_back(x, y);
    }
    sort(ps.begin(), ps.end(), [](P a, P b) {
        return make_pair(a.real(), a.imag()) < make_pair(b.real(), b.imag());
    });
    G hull = chain(ps);
    reverse(ps.begin(), ps.end());
    for (P p : chain(ps)) hull.push_back(p);
    double best = 0;
    for (size_t i = 0; i < hull.size(); ++i)
        for (size_t j = 0; j < i; ++j)
            best = max(best, abs(hull[i] - hull[j]));
    cout << fixed << setprecision(12) << best << endl;
}
