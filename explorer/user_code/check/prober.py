"""Trying input and answer formats on a few easy inputs, and scoring each.

The code may have bugs, so no format needs to be right every time. The format that is right most
often wins.
"""

import math
import re
import statistics
import time
from collections.abc import Iterator
from dataclasses import dataclass, replace
from decimal import Decimal

from algorithms.results import Bipartition, Pair, Pairs
from explorer.user_code.calling.answer_format import OTHER, AnswerFormat
from explorer.user_code.calling.candidate_formats import answer_formats
from explorer.user_code.calling.input_format import InputFormat
from explorer.user_code.calling.parse_answer import FormatMismatch, ParsedAnswer
from explorer.user_code.calling.raw_answer import (
    Number,
    RawAnswer,
    as_float,
    count_decimals,
    flatten,
)
from explorer.user_code.cases import Case, CheckSettings, EarlierCases
from explorer.user_code.check.budget import INFERENCE
from explorer.user_code.check.code_under_test import CodeUnderTest, Signature, UserFunction
from explorer.user_code.check.inputs import easy_fractions, easy_inputs
from explorer.user_code.check.judge import Verdict, expected_answer, judge, truth_for

_MAX_ERRORS = 4
"""A format is abandoned after this many inputs, if all of them ended in errors."""
# The timeouts in seconds after the first hang. They are short, because many formats remain to try.
_FUNCTION_RETRY_SECONDS, _PROGRAM_RETRY_SECONDS = 0.1, 0.7
_READABLE = "right", "wrong", "rounding"
_FULL_DECIMALS = 13
"""A length with at least this many decimals is taken to be unrounded."""
_FEWEST_INPUTS = 3
_SHARE_FOR_ONE_FORMAT = 1 / 15
"""Slow code gets fewer inputs in each format, once that has taken this share of the budget."""
_NO_DECIMAL_POINT = "It cannot take a number such as 3.0, so it gets only integers."
_WHOLE_SQUARES = (
    "It rounds the squared distance to a whole number, so it gets only whole coordinates."
)

Outcomes = list[tuple[Case, RawAnswer | Verdict]]
"""Each input, with the code's answer, or with a verdict if the code crashed or hung."""


@dataclass(frozen=True)
class Score:
    """The results of trying one signature on the easy inputs."""

    signature: Signature
    outcomes: Outcomes
    verdicts: list[Verdict]
    ratios: list[float]
    """The first distance of each answer that states one, divided by the right distance."""
    untried: int = 0
    """The number of inputs that were skipped because the code kept crashing or hanging."""

    @property
    def misses(self) -> int:
        """The number of inputs without a right answer, including the skipped inputs."""
        return self.untried + sum(verdict.kind != "right" for verdict in self.verdicts)

    @property
    def hits(self) -> int:
        return sum(verdict.kind == "right" for verdict in self.verdicts)

    @property
    def answered(self) -> list[tuple[Case, Verdict]]:
        """The inputs whose answers could be parsed, each with its verdict."""
        both = zip(self.outcomes, self.verdicts, strict=True)
        return [(case, verdict) for (case, _), verdict in both if verdict.kind in _READABLE]

    @property
    def answers(self) -> int:
        """The number of answers that could be parsed, whether right or wrong."""
        return len(self.answered)

    @property
    def takes_an_array(self) -> bool:
        return "array" in str(self.signature.takes)

    @property
    def real_bugs(self) -> int:
        """The number of failures that a wrong format cannot explain, such as a missing `return`."""
        return sum(
            outcome.value is None if isinstance(outcome, RawAnswer) else not outcome.wrong_format
            for _, outcome in self.outcomes
        )

    @property
    def rank(self) -> tuple[float, ...]:
        """The sort key for choosing among signatures. Lower is better.

        Signatures that sort the points or ignore numbers have a penalty, so that one lucky input
        cannot make them win.
        """
        penalty = 1.5 if self.misses else 0.5
        unusual = bool(self.signature.takes.order) + (OTHER in self.signature.returns.words)
        claims = sum(verdict.claim is not None for verdict in self.verdicts)
        return (
            self.misses + penalty * unusual,
            -self.answers,
            -claims,
            -bool(self.real_bugs),
            self._error,
        )

    @property
    def _error(self) -> float:
        """How far the stated distances usually are from the right ones, in powers of ten."""
        errors = [abs(math.log10(ratio)) for ratio in self.ratios if 0 < ratio < math.inf]
        return round(statistics.median(errors), 1) if errors else math.inf

    @property
    def has_length_and_pair(self) -> bool:
        """Whether the answers seem to have a pair beside the length, which must then be checked."""
        returns, kinds = self.signature.returns, {verdict.kind for verdict in self.verdicts}
        names_no_point = 2 * sum(v.wrong_format for _, v in self.answered) > self.answers
        seems_so = "right" in kinds or not ("unreadable" in kinds or names_no_point)
        return bool(returns.length and returns.pair) and seems_so


class Prober:
    """A runner that tries formats on the easy inputs, and caches the results."""

    def __init__(
        self, code: CodeUnderTest, settings: CheckSettings, returns: AnswerFormat | None
    ) -> None:
        self._code, self._settings, self._returns = code, settings, returns
        self._cases, self._seconds = easy_inputs(settings), settings.timeout
        self._scores: dict[tuple[InputFormat, str], Score] = {}
        if not self._cases:
            raise ValueError("No input meets all these limits. Loosen one of them.")

    def best(self, formats: list[InputFormat]) -> Score:
        """Try the input formats in order until one is always right, and return the best result."""
        scores: list[Score] = []
        for takes in formats:
            key = takes, self._code.reload
            if scores and key not in self._scores and self._code.budget.left(INFERENCE) < 0:
                break
            score = self._scores.get(key) or self._score_format(takes)
            never_right = all(verdict.fault for verdict in score.verdicts)
            if scores and re.search("numbered|labelled", str(takes)) and never_right:
                continue  # code for three dimensions would mistake the index for z
            scores.append(self._scores.setdefault(key, score))
            if not score.misses and OTHER not in score.signature.returns.words:
                break
        return min(scores, key=lambda score: score.rank)

    @property
    def scores(self) -> list[Score]:
        """The result of each input format that has been tried, with the likeliest first."""
        return list(self._scores.values())

    @property
    def always_raises(self) -> bool:
        """Whether every call so far has ended in an error."""
        return all(verdict.kind == "error" for score in self.scores for verdict in score.verdicts)

    def longest_run(self, function: UserFunction) -> tuple[int, Score]:
        """Return the most lines that any format runs before it raises, and that format's result.

        In a tie, lists win over arrays if the file does not import an array library.
        """
        runs = []
        for score in self._scores.values():
            takes, (case, _) = score.signature.takes, score.outcomes[0]
            runs.append((function.count_lines_run(takes, case, self._seconds), score))
        arrays_last = function.is_plain_python
        return max(runs, key=lambda run: (run[0], not (arrays_last and run[1].takes_an_array)))

    def has_misspelt_attribute(self) -> bool:
        """Return whether three forms of the points all cause the same AttributeError.

        That points to a misspelt attribute. If the points lacked the attribute, the message would
        name their type, and so would differ.
        """
        scores = [score for score in self._scores.values() if len(score.signature.takes.words) == 1]
        first, *others = [score.verdicts[0].fault or "" for score in scores[:3]] or [""]
        return "AttributeError" in first and others == [first, first]

    def refine_with_fractions(self, score: Score) -> Signature:
        """Return the signature, updated with whether the code takes fractions and how it rounds."""
        takes, returns = score.signature.takes, score.signature.returns
        if self._settings.limits.integers or not score.answers:
            return score.signature
        pairs = zip(score.outcomes, score.verdicts, strict=True)
        right = [case for (case, _), verdict in pairs if not verdict.fault][:3]
        floats = self._run_cases(replace(takes, decimal_points=True), right)
        if right and all(verdict.fault for verdict in self._verdicts(returns, floats)):
            return replace(score.signature, why_integers=_NO_DECIMAL_POINT)
        fractions = self._run_cases(takes, easy_fractions(self._settings))
        if right and not self._returns and self._rounds_squares(returns, fractions):
            return Signature(takes, replace(returns, decimals=0), _WHOLE_SQUARES)
        unrounded = self._returns or AnswerFormat(returns.words)
        return self._best_answer_format(takes, [unrounded], score.outcomes + fractions, 0).signature

    def answers_many_cases(self, score: Score) -> bool:
        """Return whether the code, given one case twice in a run, prints two answers."""
        takes, (case, once) = score.signature.takes, score.outcomes[0]
        if not (self._code.reads_input and isinstance(once, RawAnswer) and once.printed):
            return False
        doubled = replace(case, earlier=EarlierCases((case,)))
        twice = self._code.run_case(takes, doubled, self._settings.timeout)
        if isinstance(twice, Verdict):  # it has read the second case, and then failed
            return (takes.counts_cases or takes.words[-1] == "0") and not twice.wrong_format
        return "n" in takes.words and len(flatten(twice.value)) == 2 * len(flatten(once.value))

    def _rounds_squares(self, returns: AnswerFormat, fractions: Outcomes) -> bool:
        """Return whether the answers for these fractions are the right squares, made whole."""
        if returns.length != "squared" or not self._code.reads_input or not fractions:
            return False
        is_whole = not any(map(count_decimals, self._lengths(returns, fractions)))
        verdicts = self._verdicts(replace(returns, decimals=0), fractions)
        return is_whole and 2 * sum(not verdict.fault for verdict in verdicts) > len(verdicts)

    def _score_format(self, takes: InputFormat) -> Score:
        """Run the code with one input format, and find the answer format that fits best."""
        valid = [case for case in map(takes.arrange, self._cases) if case and case.is_valid]
        cases = valid or self._cases
        outcomes = self._run_cases(takes, cases)
        formats = answer_formats(self._settings.problem, reads_input=self._code.reads_input)
        formats = [self._returns] if self._returns else formats
        gave_up = isinstance(outcomes[-1][1], Verdict)  # and did not just run short of time
        untried = len(cases) - len(outcomes) if gave_up else 0
        score = self._best_answer_format(takes, formats, outcomes, untried)
        values = [outcome.value for _, outcome in outcomes if isinstance(outcome, RawAnswer)]
        if values and all(isinstance(value, Pair | Pairs | Bipartition) for value in values):
            return replace(score, signature=Signature(takes, AnswerFormat(())))
        return score

    def _run_cases(self, takes: InputFormat, cases: list[Case]) -> Outcomes:
        """Run the code on each case, but stop early if it is slow, or keeps crashing or hanging."""
        outcomes: Outcomes = []
        hangs, program = 0, bool(self._code.command)
        deadline = time.monotonic() + self._code.budget.seconds * _SHARE_FOR_ONE_FORMAT
        for case in cases:
            outcome = self._code.run_case(takes, case, self._seconds)
            outcomes.append((case, outcome))
            if isinstance(outcome, Verdict) and outcome.kind == "hang":
                hangs += 1
                timeout = _PROGRAM_RETRY_SECONDS if program else _FUNCTION_RETRY_SECONDS
                self._seconds = min(self._seconds, timeout)
            only_errors = all(isinstance(outcome, Verdict) for _, outcome in outcomes)
            enough = len(outcomes) == _MAX_ERRORS or (program and hangs)
            is_slow = len(outcomes) >= _FEWEST_INPUTS and time.monotonic() > deadline
            if hangs == 2 or (only_errors and enough) or is_slow:
                break
        return outcomes

    def _best_answer_format(
        self, takes: InputFormat, formats: list[AnswerFormat], outcomes: Outcomes, untried: int
    ) -> Score:
        """Judge the same outcomes under each answer format, and return the best result."""
        scores: list[Score] = []
        for each in formats:
            if OTHER in each.words and any(score.has_length_and_pair for score in scores):
                break
            for returns in self._roundings(each, outcomes):
                verdicts = self._verdicts(returns, outcomes)
                ratios = list(self._ratios(outcomes, verdicts))
                scores.append(Score(Signature(takes, returns), outcomes, verdicts, ratios, untried))
                if not scores[-1].misses:
                    return scores[-1]
        return min(scores, key=lambda score: score.rank)

    def _verdicts(self, returns: AnswerFormat, outcomes: Outcomes) -> list[Verdict]:
        problem = self._settings.problem
        return [
            judge(problem, case, returns, outcome) if isinstance(outcome, RawAnswer) else outcome
            for case, outcome in outcomes
        ]

    def _ratios(self, outcomes: Outcomes, verdicts: list[Verdict]) -> Iterator[float]:
        for (case, _), verdict in zip(outcomes, verdicts, strict=True):
            right = expected_answer(self._settings.problem, case).distances[0]
            if right and verdict.claim and verdict.claim.distances:
                yield verdict.claim.distances[0] / right

    def _roundings(self, returns: AnswerFormat, outcomes: Outcomes) -> list[AnswerFormat]:
        """Return the answer format with each rounding that the code may use, likeliest first.

        The number of decimals or digits is that of the longest number in its answers.
        """
        numbers = list(self._lengths(returns, outcomes))
        if returns.decimals is not None or not numbers:
            return [returns]
        decimals = max(map(count_decimals, numbers))
        digits = max(len(Decimal(str(number)).as_tuple().digits) for number in numbers)
        printed = any(isinstance(outcome, RawAnswer) and outcome.printed for _, outcome in outcomes)
        least = (1 if printed else 2) if returns.length == "squared" else 0
        fixed = [replace(returns, decimals=decimals)] if least <= decimals < _FULL_DECIMALS else []
        by_digits = printed and decimals > 0 and 5 <= digits < 12
        significant = [replace(returns, digits=digits)] if by_digits else []
        # Whole numbers print as 25.0, so one or two decimals need not mean that the code rounds.
        return [*fixed, *significant, returns] if decimals > 2 else [returns, *fixed, *significant]

    def _lengths(self, returns: AnswerFormat, outcomes: Outcomes) -> Iterator[Number]:
        """Yield the lengths stated in the answers that can be parsed, except huge values."""
        problem = self._settings.problem
        for case, outcome in outcomes:
            if isinstance(outcome, RawAnswer):
                try:
                    parsed = ParsedAnswer(problem, case, returns, outcome, truth_for(problem, case))
                except FormatMismatch:
                    continue
                yield from (number for number in parsed.lengths if abs(as_float(number)) < 1e30)
