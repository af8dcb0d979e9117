// Hop to the farthest point, while that is longer. It is wrong on some inputs.
#include <iostream>
#include <vector>

int main() {
    int n, here = 0;
    std::cin >> n;
    std::vector<long long> x(n), y(n);
    for (int i = 0; i < n; i++) std::cin >> x[i] >> y[i];
    auto size = [&] (int i, int j) { return (x[i]-x[j]) * (x[i]-x[j]) + (y[i]-y[j]) * (y[i]-y[j]); };
    for (long long longest = -1;;) {
        int there = here;
        for (int i = 0; i < n; i++) if (size(here, i) > size(here, there)) there = i;
        if (size(here, there) <= longest) {
            std::cerr << "No hop is longer, so we stop.\n";
            std::cout << longest << '\n';
            return 0;
        }
        std::cerr << "best = " << here << ' ' << there << '\n';
        longest = size(here, there);
        here = there;
    }
}
