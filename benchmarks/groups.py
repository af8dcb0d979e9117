"""`farpoint solve diameter --each` on a million rows in 10,000 groups, against pandas and SciPy."""

import contextlib
import io
import json
import tempfile
from pathlib import Path

import numpy as np
import pandas as pd
from scipy.spatial import ConvexHull
from scipy.spatial.distance import pdist

from benchmarks.report import Row, timed
from explorer.cli import main

ROWS, GROUPS = 10**6, 10**4


def tables():
    """Yield a name and a table for each arrangement of the groups."""
    random = np.random.default_rng(1)
    cell = np.arange(ROWS) // (ROWS // GROUPS)
    centres, noise = random.integers(0, 5000, (GROUPS, 2)), random.normal(0, 9, (ROWS, 2))
    angles = 2 * np.pi * np.arange(ROWS) / (ROWS // GROUPS)
    ring = np.column_stack([np.cos(angles), np.sin(angles)])

    def table(offsets, cell=cell):
        x, y = (centres[cell] + offsets).T
        return pd.DataFrame({"cell": cell, "x": x, "y": y})

    yield "clouds", table(noise.round(3))
    yield (
        "tracks in turn, with names",
        (
            table(noise.round(3))
            .sample(frac=1, random_state=1)
            .assign(cell=lambda t: "fox " + t.cell.astype(str))
        ),
    )
    yield "regular polygons", table(20 * ring)
    yield "outlines in whole pixels", table(np.rint(12 * ring).astype(int))
    yield "few distinct places", table(random.integers(0, 3, (ROWS, 2)))
    for name, weights in {
        "sizes with a long tail": random.lognormal(0, 1.5, GROUPS),
        "a fifth of 450 points": np.where(np.arange(GROUPS) % 5, 1, 60),
        "a quarter of 380 points": np.where(np.arange(GROUPS) % 4, 1, 130),
    }.items():
        sizes = 4 + random.multinomial(ROWS - 4 * GROUPS, weights / weights.sum())
        yield name, table(noise.round(3), np.repeat(np.arange(GROUPS), sizes))


def rows():
    with tempfile.TemporaryDirectory() as folder:
        file = Path(folder, "cells.csv")
        for name, table in tables():
            table.to_csv(file, index=False)
            ours, found = timed(with_farpoint, file)
            peer, wanted = timed(with_pandas, file)
            assert np.allclose(found, wanted, rtol=1e-9, atol=0)
            yield Row("`--each`, against pandas and SciPy", ours, peer, 1, case=name)


def with_farpoint(file):
    with contextlib.redirect_stdout(io.StringIO()) as output:
        assert main(["solve", "diameter", str(file), "--each", "cell", "--json"]) == 0
    return [group["distance"] for group in json.loads(output.getvalue())["groups"]]


def with_pandas(file):
    """The peer takes each group's rows from one array, which is faster than iterating frames."""
    table = pd.read_csv(file)
    points = table[["x", "y"]].to_numpy(float)
    groups = sorted(table.groupby("cell", sort=False).indices.values(), key=lambda rows: rows[0])
    return [
        pdist(each[ConvexHull(each).vertices]).max() for each in map(points.__getitem__, groups)
    ]
