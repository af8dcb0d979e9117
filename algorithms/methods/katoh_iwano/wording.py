"""The sentences of the steps that runs with and without Lee's diagram share.

Lecturers' lessons can search the sentences of a run with the search tree, so those sentences keep
the paper's words, and only add what the words mean. Runs with Lee's diagram use plain words alone.
"""

from typing import NamedTuple


class Wording(NamedTuple):
    """One template for each step. The story replaces the words in angle brackets."""

    cut: str
    no_cut: str
    collect: str
    collect_as_printed: str
    leave: str
    none_left: str
    few_left: str
    lists_too_long: str
    select: str
    merge: str


_TRIPLET = " A triplet is one entry of a list: a point, its partner and their distance."
_C = " C is the paper's name for the saved pairs."
_REST_INTO_C = "Their {pairs:pair} <go> into C, both ways round." + _C

PAPERS_WORDS = Wording(
    cut="Of these {total} triplets the best 2k = {wanted} are selected. The last of them, {last} "
    "at {last.length}, is called the cut." + _TRIPLET,
    no_cut="These {total} triplets are fewer than 2k = {wanted}, so all are selected." + _TRIPLET,
    collect="The selected triplets join the candidate set C, which now holds {size}. In other "
    "words, these list entries are saved for the end.",
    collect_as_printed="As printed, only the selected triplets of points that will leave join the "
    "candidate set C, which now holds {size}. That is the paper's own rule for which list entries "
    "to save, without our correction.",
    leave="A point whose list was cut has no better pair to offer: {gone} of {n} leave, and {stay} "
    "stay.",
    none_left="No two points are left, so the rounds end, and C holds all that is needed." + _C,
    few_left="With {n} points left, at most k^(2/3) log^(1/3) k = <few>, the rounds end. "
    + _REST_INTO_C,
    lists_too_long="With {n} points left, each would list all the others, so the rounds end. "
    + _REST_INTO_C,
    select="Without repeats C holds {size} triplets. The best {wanted} of them are selected. These "
    "are the saved list entries, in which a pair can appear once from each end.",
    merge="Merging (i, j) with (j, i) leaves the <k best>, ending with {last} at {last.length}.",
)

_REST_MEASURED = "We measure their {pairs:pair} directly, and save what we find."

PLAIN_WORDS = Wording(
    cut="The lists have {total} entries in all, and we select the best 2k = {wanted}. The last of "
    "those, {last} at {last.length}, is called the cut.",
    no_cut="The lists have {total} entries in all. That is fewer than 2k = {wanted}, so we select "
    "them all.",
    collect="The selected entries are saved for the end. That makes {size} saved so far.",
    collect_as_printed="By the paper's own rule, without our correction, we save the selected "
    "entries of only those points that will leave. That makes {size} saved so far.",
    leave="A point leaves if any entry on its list missed the cut. Of the {n} points, that removes "
    "{gone} and keeps {stay}.",
    none_left="Fewer than two points are left, so the rounds end. The answer is among the saved "
    "pairs.",
    few_left="Only {n} points are left, so another round is not worth its cost. " + _REST_MEASURED,
    lists_too_long="Only {n} points are left, and each would list all the others. "
    + _REST_MEASURED,
    select="Without repeats, {size} entries have been saved. We select the best {wanted} of them.",
    merge="A pair that was saved from both ends counts once. That leaves the <k best>, ending with "
    "{last} at {last.length}.",
)
