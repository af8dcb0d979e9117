// A sweep whose set holds each point as (y, x).
#include <algorithm>
#include <climits>
#include <cmath>
#include <iostream>
#include <set>
#include <vector>
using namespace std;
using ll = long long;

int main() {
  ios::sync_with_stdio(false);
  int n;
  cin >> n;
  vector<pair<ll, ll>> pts(n);
  for (auto& [x, y] : pts) cin >> x >> y;
  sort(pts.begin(), pts.end());
  multiset<pair<ll, ll>> window;
  ll best = LLONG_MAX;
  for (int i = 0, left = 0; i < n && best > 0; i++) {
    auto [x, y] = pts[i];
    ll d = ceil(sqrt((double)best));
    while (x - pts[left].first > d) {
      window.erase(window.find({pts[left].second, pts[left].first}));
      left++;
    }
    for (auto it = window.lower_bound({y - d, LLONG_MIN}); it != window.end(); ++it) {
      if (it->first > y + d) break;
      ll dx = x - it->second, dy = y - it->first;
      best = min(best, dx * dx + dy * dy);
    }
    window.insert({y, x});
  }
  cout << best << endl;
}
