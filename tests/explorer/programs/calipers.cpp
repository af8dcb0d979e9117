#include <algorithm>
#include <cstdio>
#include <vector>
typedef long long Product;
struct P { int x, y; };
Product cross(P o, P a, P b) {
  return (Product)(a.x - o.x) * (b.y - o.y) - (Product)(a.y - o.y) * (b.x - o.x);
}
long long size(P a, P b) { return 1LL * (a.x - b.x) * (a.x - b.x) + 1LL * (a.y - b.y) * (a.y - b.y); }
int main() {
  int n;
  if (scanf("%d", &n) != 1) return 1;
  std::vector<P> p(n), h;
  for (P &q : p) if (scanf("%d %d", &q.x, &q.y) != 2) break;
  std::sort(p.begin(), p.end(), [](P a, P b) { return a.x != b.x ? a.x < b.x : a.y < b.y; });
  for (int pass = 0; pass < 2; pass++) {
    size_t floor = h.size();
    for (P q : p) {
      while (h.size() >= floor + 2 && cross(h[h.size() - 2], h.back(), q) <= 0) h.pop_back();
      h.push_back(q);
    }
    h.pop_back();
    std::reverse(p.begin(), p.end());
  }
  long long best = 0;
  for (int m = h.size(), i = 0, j = 1; i < m; i++) {
    P a = h[i], b = h[(i + 1) % m];
    while (cross(a, b, h[(j + 1) % m]) > cross(a, b, h[j])) j = (j + 1) % m;
    best = std::max({best, size(a, h[j]), size(b, h[j])});
  }
  printf("%lld\n", best);
}
