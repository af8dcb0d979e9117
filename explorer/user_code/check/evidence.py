"""Deciding whose mistake it is, when no way of calling the code is right on most easy inputs.

We may be calling the code wrongly, and then it must not be blamed. So we look for evidence that
the code did get its points. Each piece of evidence is a clause, such as "it names points of the
input", that the report can quote.
"""

import math
import re
import time
from dataclasses import replace

import numpy as np

from explorer.user_code.cases import Case, CheckSettings
from explorer.user_code.check.budget import INFERENCE
from explorer.user_code.check.code_under_test import CodeUnderTest, UserFunction
from explorer.user_code.check.judge import Verdict, judge
from explorer.user_code.check.prober import Prober, Score

_MIN_LINES_RUN = 8
"""If code runs this many different lines before it raises, its input format is assumed right."""
_ABOUT_WHAT_WE_PASSED = re.compile(
    r"AttributeError|KeyError|unpack|'(tuple|list|dict|complex|Point|numpy\.ndarray)'"
)
_MIN_WAIT_SECONDS = 0.3
_CLOSE = 0.02
"""An answer follows the right answer if their ratio varies by less than this share."""


def against_function(
    code: UserFunction, settings: CheckSettings, prober: Prober, best: Score
) -> tuple[Score, str]:
    """Return the likeliest way to call a function, and the evidence that it is right, or ""."""
    if prober.always_raises:
        lines, best = prober.longest_run(code)
        if prober.has_misspelt_attribute():
            return best, "it raises the same error however it is called"
        if lines >= _MIN_LINES_RUN and not _ABOUT_WHAT_WE_PASSED.search(
            best.verdicts[0].fault or ""
        ):
            return best, f"it runs {lines} lines before it fails"
    if evidence := _in_answers(code, settings, best):
        return best, evidence
    if best.real_bugs:
        return best, "it fails in a way that a wrong call would not explain"
    lengths = [d for _, v in best.answered for d in (v.claim.distances if v.claim else [])]
    if any(not 0 <= length < math.inf for length in lengths):
        return best, "it gives a number that cannot be a distance"
    if best.answers > 1 and len({verdict.answer_text for _, verdict in best.answered}) == 1:
        return best, "it gives the same answer for every input"
    return best, ""


def against_program(
    code: CodeUnderTest, settings: CheckSettings, prober: Prober, best: Score
) -> tuple[Score, str]:
    """Return the likeliest way to call a program, and the evidence that it is right, or ""."""
    for score in [best, *(other for other in prober.scores if other is not best)]:
        if evidence := _in_answers(code, settings, score):
            return score, evidence
    for score in prober.scores:
        if (score.answers or score.real_bugs) and all(
            _reads_exactly(code, settings, score, case) for case, _ in score.outcomes[:2]
        ):
            return score, "it reads that input to its end, and wants no more"
    # Under a wrong format, a program may crash too. But it would not fail on every input alike.
    for score in prober.scores[:3]:
        if score.real_bugs == len(score.outcomes) and len({v.fault for v in score.verdicts}) == 1:
            return score, "it fails in the same way on every input"
    return best, ""


def _in_answers(code: CodeUnderTest, settings: CheckSettings, score: Score) -> str:
    """Return the evidence, if there is any, that the code's answers come from its input."""
    answered, returns = score.answered, score.signature.returns
    # Under a wrong format, a program may well print two small numbers.
    may_be_luck = bool(code.command) and not returns.length and returns.pair != "points"
    if score.hits > (2 if may_be_luck else 0):
        return "it is right on some"
    if not answered:
        return ""
    if returns.pair and not may_be_luck and _most([not v.wrong_format for _, v in answered]):
        return "it names points of the input"
    stated = [(case, v.claim.distances[0]) for case, v in answered if v.claim and v.claim.distances]
    if _most([_is_a_distance(case, length) for case, length in stated]):
        return "it gives distances between points of the input"
    ratios = [ratio for ratio in score.ratios if math.isfinite(ratio)]
    usual = float(np.median(ratios)) if len(ratios) > 2 else math.nan
    if 0 < usual < math.inf and _most([abs(ratio / usual - 1) < _CLOSE for ratio in ratios]):
        return "its answers rise and fall with the right ones"
    return (
        "it is right on some points in a line" if _is_right_on_a_line(code, settings, score) else ""
    )


def _most(findings: list[bool]) -> bool:
    return 2 * sum(findings) > len(findings)


def _is_a_distance(case: Case, length: float) -> bool:
    """Return whether some two points are this far apart."""
    offsets = case.points[:, np.newaxis] - case.points
    return length > 0 and bool(np.isclose(np.hypot(*offsets.T), length, 1e-5, 0).any())


def _is_right_on_a_line(code: CodeUnderTest, settings: CheckSettings, score: Score) -> bool:
    """Return whether the code is right along an axis or a diagonal, as a mistyped formula is."""
    signature, (case, _) = score.signature, score.outcomes[0]
    if not signature.returns.length or code.budget.left(INFERENCE) < 0:
        return False
    places = 7.0 * np.arange(1, len(case.points) + 1) ** 2
    for direction in (1, 0), (0, 1), (1, 1):
        line = replace(case, points=np.outer(places, direction))
        if signature.takes.arrange(line):
            answer = code.run_case(signature.takes, line, settings.timeout)
            if isinstance(answer, Verdict):
                return False
            if not judge(settings.problem, line, signature.returns, answer).fault:
                return True
    return False


def _reads_exactly(code: CodeUnderTest, settings: CheckSettings, score: Score, case: Case) -> bool:
    """Return whether a program waits for the last line of its input, and for nothing after it."""
    takes = score.signature.takes
    if not code.command or code.budget.left(INFERENCE) < 0 or score.verdicts[0].kind == "hang":
        return False
    text, started = takes.text(case), time.monotonic()
    code.command.run(text, settings.timeout + code.startup_seconds)
    seconds = max(_MIN_WAIT_SECONDS, 3 * (time.monotonic() - started))
    if code.command.run(text, seconds, keep_open=True).why_killed:
        return False
    without_last_line = "".join(text.splitlines(keepends=True)[:-1])
    return bool(code.command.run(without_last_line, seconds, keep_open=True).why_killed)
