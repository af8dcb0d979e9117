// Divide and conquer on global arrays that are counted from 1, until a case with no points.
#include <algorithm>
#include <cmath>
#include <cstdio>
using namespace std;
const int N = 100005;
struct node { double x, y; } a[N], t[N];
int n;
bool cmpx(node p, node q) { return p.x < q.x; }
bool cmpy(node p, node q) { return p.y < q.y; }
double dis(node p, node q) { return hypot(p.x - q.x, p.y - q.y); }
double solve(int l, int r)
{
    if (l == r) return 1e20;
    int mid = (l + r) >> 1, cnt = 0;
    double d = min(solve(l, mid), solve(mid + 1, r));
    for (int i = l; i <= r; i++)
        if (fabs(a[i].x - a[mid].x) < d) t[++cnt] = a[i];
    sort(t + 1, t + cnt + 1, cmpy);
    for (int i = 1; i <= cnt; i++)
        for (int j = i + 1; j <= cnt && t[j].y - t[i].y < d; j++)
            d = min(d, dis(t[i], t[j]));
    return d;
}
int main()
{
    while (scanf("%d", &n), n)
    {
        for (int i = 1; i <= n; i++) scanf("%lf%lf", &a[i].x, &a[i].y);
        sort(a + 1, a + n + 1, cmpx);
        printf("%.4f\n", solve(1, n));
    }
    return 0;
}
