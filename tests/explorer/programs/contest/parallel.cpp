// Parallel arrays and a sorted array of indices, with a count of cases.
#include <algorithm>
#include <cstdio>
#define SQ(v) ((v) * (v))
long long x[50005], y[50005], ans;
int id[50005], n, T;
bool cmp(int i, int j) { return x[i] < x[j]; }
int main() {
    scanf("%d", &T);
    for (int c = 1; c <= T; c++) {
        scanf("%d", &n);
        for (int i = 0; i < n; i++) scanf("%lld%lld", &x[i], &y[i]), id[i] = i;
        std::sort(id, id + n, cmp);
        ans = 9e18;
        for (int i = 0; i < n; i++) {
            for (int j = i + 1; j < n; j++) {
                int a = id[i], b = id[j];
                if (SQ(x[a] - x[b]) >= ans) break;
                ans = std::min(ans, SQ(x[a] - x[b]) + SQ(y[a] - y[b]));
            }
        }
        printf("Case #%d: %lld\n", c, ans);
    }
}
