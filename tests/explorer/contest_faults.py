"""Eight C++ solutions in different contest styles, and a classic fault to put in each."""

from pathlib import Path

CONTEST = Path(__file__).with_name("programs") / "contest"

FAULTS = {
    # The calipers climb to the first vertex that is locally farthest.
    "macros": (
        "diameter",
        "cross(h[i], h[i + 1], h[(j + 1) % m]) > cross(h[i], h[i + 1], h[j])",
        "d2(h[i], h[(j + 1) % m]) > d2(h[i], h[j])",
    ),
    # The strip is half as wide as it must be.
    "from_one": ("closest-pair", "a[mid].x) < d)", "a[mid].x) < d / 2)"),
    # The sweep looks only below the new point.
    "set_sweep": ("closest-pair", "it->first > y + d", "it->first > y"),
    # The sort forgets y, so points with equal x come in any order.
    "complex_numbers": (
        "diameter",
        "make_pair(a.real(), a.imag()) < make_pair(b.real(), b.imag())",
        "a.real() < b.real()",
    ),
    # The scan stops by y, although the points are sorted by x.
    "parallel": ("closest-pair", "SQ(x[a] - x[b]) >= ans", "SQ(y[a] - y[b]) >= ans"),
    # The square is taken in 32 bits.
    "templates": (
        "closest-pair",
        "T norm() const { return x * x",
        "T norm() const { return int(x) * int(x)",
    ),
    # Neighbours in the list are never measured.
    "homework": ("diameter", "if (j <= i)", "if (j <= i + 1)"),
    # The last corner is left out.
    "pointers": ("diameter", "j < m; j++", "j < m - 1; j++"),
}
"""For each solution: its problem, a piece of its source, and what to put in that piece's place."""


def with_fault(name):
    """Return the solution's source with its fault in it, and the number of the faulty line."""
    source, (_, right, wrong) = (CONTEST / f"{name}.cpp").read_text(), FAULTS[name]
    assert source.count(right) == 1
    return source.replace(right, wrong), source[: source.index(right)].count("\n") + 1
