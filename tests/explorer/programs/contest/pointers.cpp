// Gift wrapping, with pointers and new[] as in C, on cases until the input ends.
#include <cstdio>
struct Pt { int x, y; };

long long gap(const Pt* a, const Pt* b) {
    long long dx = a->x - b->x, dy = a->y - b->y;
    return dx * dx + dy * dy;
}

long long turn(const Pt* o, const Pt* a, const Pt* b) {
    return 1LL * (a->x - o->x) * (b->y - o->y) - 1LL * (a->y - o->y) * (b->x - o->x);
}

int wrap(const Pt* p, int n, Pt* out) {
    int start = 0, m = 0;
    for (int i = 1; i < n; i++)
        if (p[i].x < p[start].x || (p[i].x == p[start].x && p[i].y < p[start].y)) start = i;
    int at = start;
    do {
        out[m++] = p[at];
        int next = at;
        for (int i = 0; i < n; i++) {
            long long t = turn(p + at, p + next, p + i);
            if (t < 0 || (t == 0 && gap(p + at, p + i) > gap(p + at, p + next))) next = i;
        }
        at = next;
    } while (gap(p + at, p + start) > 0);
    return m;
}

int main() {
    int n;
    while (scanf("%d", &n) == 1) {
        Pt *p = new Pt[n], *h = new Pt[n];
        for (int i = 0; i < n; i++) scanf("%d %d", &p[i].x, &p[i].y);
        int m = wrap(p, n, h);
        long long best = 0;
        for (int i = 0; i < m; i++)
            for (int j = i + 1; j < m; j++)
                if (gap(h + i, h + j) > best) best = gap(h + i, h + j);
        printf("%lld\n", best);
    }
}
