"""The words that a release used for legend entries and sentences that have since been reworded.

A lecturer's task can count the steps that show an entry, or that say some words. It must go on
counting the same steps, so a step answers to its released words as well as to today's.
"""

import re
from collections.abc import Iterable
from functools import cache

# Each table leads from today's words to the released ones. {A name} stands for any one word.
_LEGEND_ENTRIES = {
    "calipers at the diameter": "calipers, put back on it",
    "hull so far (the deque)": "the deque",
    "second polygon (test lines)": "test lines",
    "markers (R min)": "R min",
    "markers and extreme points": "R min and extreme points",
    "test line ({name})": "test line {name}",
    "widest gap (d max)": "d max",
    "gap (d)": "d, nearest corners",
    "span (D)": "D, farthest corners",
    "cells with the same {best} point": "cells by {best} point",
    "cells with the same {l} {best} points": "cells by {l} {best} points",
    "saved pairs": "candidate set C",
    "saved pairs (a sample)": "candidate set C (a sample)",
    "farthest in its own group": "f in its group",
    "to its farthest earlier point": "p to f(p)",
    "nearest to p first": "the order of Lp",
    "farthest from q first": "the order of Lq",
    "disc round p": "first k of Lp",
    "disc round q": "the rest of Lq",
}
_PHRASES = {
    # Skala–Majdisova
    "We cut the box into eight sectors. Each gets a marker, which starts where the middle of the "
    "sector crosses the first polygon.": "Eight sectors share the pseudo-angles from 0 to 8. Each "
    "starts with its R min where its middle axis meets the first polygon.",
    "The direction {angle}, on a scale of 0 to 8,": "The pseudo-angle {angle}",
    "the box's corner than the sector's marker, so the marker moves there": "the corner than R "
    "min, and becomes the new R min",
    "the line to the previous sector's marker": "the test line l⁻",
    "the line to the next sector's marker": "the test line l⁺",
    "Early points were tested before the markers had moved out. The final markers": "Early points "
    "met the test lines before those had moved out. The final R min",
    "the widest gap so far, and": "the new d max:",
    "The cells have a gap of {d}, and span {D} between their farthest corners.": "The cells are "
    "from d = {d} to D = {D} apart.",
    "That reaches the widest gap, so they stay. Dropped:": "D reaches d max, so they stay. Pruned:",
    "That is less than the widest gap, so they go. Dropped:": "D is below d max: they go. Pruned:",
    "a partner that is far enough away": "a partner that reaches d max",
    # Katoh–Iwano
    "The lists have {total} entries in all, and we select the best 2k = {wanted}. The last of "
    "those,": "Of these {total} triplets the best 2k = {wanted} are selected. The last of them,",
    "The lists have {total} entries in all. That is fewer than 2k = {wanted}, so we select them "
    "all.": "These {total} triplets are fewer than 2k = {wanted}, so all are selected.",
    "The selected entries are saved for the end.": "The selected triplets",
    "By the paper's own rule, without our correction, we save the selected entries of only those "
    "points that will leave.": "As printed, only the selected triplets of points that will leave",
    "That makes {size} saved so far.": "join the candidate set C, which now holds {size}.",
    "A point leaves if any entry on its list missed the cut. Of the {n} points, that removes "
    "{gone} and keeps {stay}.": "A point whose list was cut has no better pair to offer: {gone} of "
    "{n} leave, and {stay} stay.",
    "Fewer than two points are left, so the rounds end. The answer is among the saved "
    "pairs.": "No two points are left, so the rounds end, and C holds all that is needed.",
    "Only {n} points are left. Below {few} points, another round is not worth its cost.": "With "
    "{n} points left, at most k^(2/3) log^(1/3) k = {few}, the rounds end.",
    "Only {n} points are left, and each would list all the others.": "With {n} points left, each "
    "would list all the others, so the rounds end.",
    "We measure and save their 1 pair.": "Their 1 pair goes into C, both ways round.",
    "We measure and save their {count} pairs.": "Their {count} pairs go into C, both ways round.",
    "Without repeats, {size} entries have been saved. We select the best {wanted} of "
    "them.": "Without repeats C holds {size} triplets. The best {wanted} of them are selected.",
    "A pair that was saved from both ends counts once. That": "Merging (i, j) with (j, i)",
    # The sequence of diameters
    "For each point we want the farthest point before it": "For each p we want f(p), the farthest "
    "point before it",
    "so for now {p} keeps {q} as its farthest.": "so f({p}) = {q}.",
    "has one at least as far": "has one as far",
    "so point {p} keeps that one.": "so f({p}) stays.",
    "Point {p} is arrival number {j}. Its farthest earlier point is": "Number {j} is point {p}, "
    "and f({p}) is",
    "The basic method (SEQD1) solves those": "SEQD1 solves those",
    # The best split
    "bucket of {size}, it is point": "bucket of {size} that is",
    "That does not beat an earlier bucket.": "An earlier bucket had one as far.",
    "Calipers find the longest pair,": "Calipers find the diametral pair",
    "The first list has the points in order of": "Lp lists the points by",
    "The second list has them in order of": "Lq lists them by",
    "Of the {k} farthest from q, the largest place in p's list is": "λ is a point's place in Lp. "
    "Among the first {k} of Lq the largest is",
    "which is more than k. So they are not the k nearest to p, and we skip k.": "which is above k. "
    "The lists start differently, so this is no split.",
    "so they are also the k nearest to p.": "so the lists start alike.",
    "going out from p. In q's list it marks place": "in Lp, and marks its place in Lq,",
}


def legend_entries(labels: Iterable[str]) -> set[str]:
    """Return today's labels, and the released names of those that were renamed."""
    entries = set(labels)
    return entries | {
        released.format_map(match.groupdict())
        for today, released in _LEGEND_ENTRIES.items()
        for label in entries
        if (match := _pattern(today).fullmatch(label))
    }


def released_sentence(sentence: str) -> str:
    """Return a step's sentence with each reworded phrase put back as it was released."""
    for today, released in _PHRASES.items():
        if match := _pattern(today).search(sentence):
            sentence = sentence.replace(match[0], released.format_map(match.groupdict()))
    return sentence


@cache
def _pattern(words: str) -> re.Pattern[str]:
    return re.compile(re.sub(r"\\{(\w+)\\}", r"(?P<\1>\\S+)", re.escape(words)))
