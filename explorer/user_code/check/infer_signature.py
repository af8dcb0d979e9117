"""Working out how to call a user's code, by trying each format on a few easy inputs.

The code may have bugs, so no format needs to be right every time. The format that is right most
often wins.
"""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from decimal import Decimal

from algorithms.problems import K
from algorithms.results import Bipartition, Pair, Pairs
from explorer.user_code.calling.answer_format import OTHER, AnswerFormat
from explorer.user_code.calling.candidate_formats import answer_formats
from explorer.user_code.calling.input_format import FORMS, InputFormat, is_number
from explorer.user_code.calling.parse_answer import FormatMismatch, ParsedAnswer
from explorer.user_code.calling.raw_answer import Number, RawAnswer, as_float, count_decimals
from explorer.user_code.cases import Case, CheckSettings
from explorer.user_code.check.code_under_test import CodeUnderTest, Signature, UserFunction
from explorer.user_code.check.inputs import easy_fractions, easy_inputs
from explorer.user_code.check.judge import Verdict, judge, truth_for

_MAX_ERRORS = 4
"""A format is abandoned after this many inputs, if all of them ended in errors."""
# The timeouts in seconds after the first hang. They are short, because many formats remain to try.
_FUNCTION_RETRY_SECONDS, _PROGRAM_RETRY_SECONDS = 0.1, 0.7
_FULL_DECIMALS = 13
"""A length with at least this many decimals is taken to be unrounded."""
_MIN_LINES_RUN = 8
"""If code runs this many different lines before it raises, its input format is assumed right."""

Outcomes = list[tuple[Case, RawAnswer | Verdict]]
"""Each input, with the code's answer, or with a verdict if the code crashed or hung."""


@dataclass(frozen=True)
class _Score:
    """The results of trying one signature on the easy inputs."""

    signature: Signature
    outcomes: Outcomes
    verdicts: list[Verdict]
    untried: int = 0
    """The number of inputs that were skipped because the code kept crashing or hanging."""

    @property
    def misses(self) -> int:
        """The number of inputs without a right answer, including the skipped inputs."""
        return self.untried + sum(verdict.kind != "right" for verdict in self.verdicts)

    @property
    def answers(self) -> int:
        """The number of answers that could be parsed, whether right or wrong."""
        return sum(verdict.kind in ("right", "wrong", "rounding") for verdict in self.verdicts)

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
        return self.misses + penalty * unusual, -self.answers, -claims, -bool(self.real_bugs)

    @property
    def has_length_and_pair(self) -> bool:
        """Whether the answers seem to have a pair beside the length, which must then be checked."""
        returns, kinds = self.signature.returns, {verdict.kind for verdict in self.verdicts}
        return bool(returns.length and returns.pair) and (
            "right" in kinds or "unreadable" not in kinds
        )


def infer_signature(
    code: CodeUnderTest,
    settings: CheckSettings,
    takes: InputFormat | None = None,
    returns: AnswerFormat | None = None,
    *,
    force: bool = False,
) -> None:
    """Work out how to call the code, and store the result in `code.signature`.

    `takes` and `returns` are the formats that the user gave, if any. If no signature fits, raise
    ValueError, or with `force` use the best one anyway. This also sets `code.list_signature` and
    `code.signature_is_guess`.
    """
    if code.method:
        return
    if takes:
        _validate_words(code, takes)
    elif not code.input_formats:
        raise _no_signature_error(code, "Its parameters match none of the usual lists.")
    prober = _Prober(code, settings, returns)
    formats = [takes] if takes else code.input_formats
    best = prober.best(formats)
    if best.misses and best.answers and code.target:
        code.always_reload = True
        best = prober.best(formats)
    if isinstance(code, UserFunction) and prober.always_raises:
        lines, best = prober.longest_run(code)
        force |= lines >= _MIN_LINES_RUN
    if not (best.answers or best.real_bugs or force or prober.has_misspelt_attribute()):
        verdict = best.verdicts[0]
        said = f"It gives {verdict.answer_text}." if verdict.kind == "unreadable" else verdict.fault
        last = verdict.details.rpartition("\n")[2] if code.command else ""
        raise _no_signature_error(code, f"With --takes {best.signature.takes}: {said} {last}")
    lists = None
    if code.target and not takes and best.takes_an_array:
        score = prober.best([each for each in formats if "array" not in str(each)])
        if score.rank <= best.rank:
            best, lists = (score, None) if best.misses and code.is_plain_python else (best, score)
    code.signature = prober.refine_with_fractions(best)
    code.list_signature = prober.refine_with_fractions(lists) if lists else None
    code.signature_is_guess = not (takes and returns) and all(
        verdict.kind not in ("right", "hang") for verdict in best.verdicts
    )


class _Prober:
    """A runner that tries formats on the easy inputs, and caches the results."""

    def __init__(
        self, code: CodeUnderTest, settings: CheckSettings, returns: AnswerFormat | None
    ) -> None:
        self._code, self._settings, self._returns = code, settings, returns
        self._cases, self._seconds = easy_inputs(settings), settings.timeout
        self._scores: dict[tuple[InputFormat, bool], _Score] = {}
        if not self._cases:
            raise ValueError("No input meets all these limits. Loosen one of them.")

    def best(self, formats: list[InputFormat]) -> _Score:
        """Try the input formats in order until one is always right, and return the best result."""
        scores: list[_Score] = []
        for takes in formats:
            key = takes, self._code.always_reload
            score = self._scores.get(key) or self._score_format(takes)
            never_right = all(verdict.fault for verdict in score.verdicts)
            if scores and "numbered" in str(takes) and never_right:
                continue  # code for three dimensions would mistake the index for z
            scores.append(self._scores.setdefault(key, score))
            if not score.misses and OTHER not in score.signature.returns.words:
                break
        return min(scores, key=lambda score: score.rank)

    @property
    def always_raises(self) -> bool:
        """Whether every call so far has ended in an error."""
        outcomes = (outcome for score in self._scores.values() for _, outcome in score.outcomes)
        return all(isinstance(outcome, Verdict) and outcome.kind == "error" for outcome in outcomes)

    def longest_run(self, function: UserFunction) -> tuple[int, _Score]:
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

    def refine_with_fractions(self, score: _Score) -> Signature:
        """Return the signature, updated with whether the code takes fractions and how it rounds."""
        takes, returns = score.signature.takes, score.signature.returns
        if self._settings.limits.integers or not score.answers:
            return score.signature
        pairs = zip(score.outcomes, score.verdicts, strict=True)
        right = [case for (case, _), verdict in pairs if not verdict.fault][:3]
        floats = self._run_cases(replace(takes, decimal_points=True), right)
        if right and all(verdict.fault for verdict in self._verdicts(returns, floats)):
            return replace(score.signature, integers=True)
        outcomes = score.outcomes + self._run_cases(takes, easy_fractions(self._settings))
        unrounded = self._returns or AnswerFormat(returns.words)
        return self._best_answer_format(takes, [unrounded], outcomes, 0).signature

    def _score_format(self, takes: InputFormat) -> _Score:
        """Run the code with one input format, and find the answer format that fits best."""
        valid = [case for case in map(takes.arrange, self._cases) if case and case.is_valid]
        cases = valid or self._cases
        outcomes = self._run_cases(takes, cases)
        formats = [self._returns] if self._returns else answer_formats(self._settings.problem)
        score = self._best_answer_format(takes, formats, outcomes, len(cases) - len(outcomes))
        values = [outcome.value for _, outcome in outcomes if isinstance(outcome, RawAnswer)]
        if values and all(isinstance(value, Pair | Pairs | Bipartition) for value in values):
            return replace(score, signature=Signature(takes, AnswerFormat(())))
        return score

    def _run_cases(self, takes: InputFormat, cases: list[Case]) -> Outcomes:
        """Run the code on each case, but stop early if it keeps crashing or hanging."""
        outcomes: Outcomes = []
        hangs, program = 0, bool(self._code.command)
        for case in cases:
            outcome = self._code.run_case(takes, case, self._seconds)
            outcomes.append((case, outcome))
            if isinstance(outcome, Verdict) and outcome.kind == "hang":
                hangs += 1
                timeout = _PROGRAM_RETRY_SECONDS if program else _FUNCTION_RETRY_SECONDS
                self._seconds = min(self._seconds, timeout)
            only_errors = all(isinstance(outcome, Verdict) for _, outcome in outcomes)
            enough = len(outcomes) == _MAX_ERRORS or (program and hangs)
            if hangs == 2 or (only_errors and enough):
                break
        return outcomes

    def _best_answer_format(
        self, takes: InputFormat, formats: list[AnswerFormat], outcomes: Outcomes, untried: int
    ) -> _Score:
        """Judge the same outcomes under each answer format, and return the best result."""
        scores: list[_Score] = []
        for each in formats:
            if OTHER in each.words and any(score.has_length_and_pair for score in scores):
                break
            for returns in self._roundings(each, outcomes):
                verdicts = self._verdicts(returns, outcomes)
                scores.append(_Score(Signature(takes, returns), outcomes, verdicts, untried))
                if not scores[-1].misses:
                    return scores[-1]
        return min(scores, key=lambda score: score.rank)

    def _verdicts(self, returns: AnswerFormat, outcomes: Outcomes) -> list[Verdict]:
        problem = self._settings.problem
        return [
            judge(problem, case, returns, outcome) if isinstance(outcome, RawAnswer) else outcome
            for case, outcome in outcomes
        ]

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
        least = 2 if not printed else int(returns.length == "squared")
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


def _validate_words(code: CodeUnderTest, takes: InputFormat) -> None:
    """Raise ValueError if a word of `--takes` means nothing for this problem and this file."""
    classes = code.info.classes if isinstance(code, UserFunction) else []
    for word in takes.words:
        if word == "k" and K not in code.problem.options:
            raise ValueError(f"--takes has k, and {code.problem.name} has none.")
        if not is_number(word) and (form := word.partition(":")[0]) not in (*FORMS, *classes):
            raise ValueError(
                f"--takes has no word {form}. Points come as {', '.join([*FORMS, *classes])}."
            )


def _no_signature_error(code: CodeUnderTest, evidence: str) -> ValueError:
    """Return the error to raise for code that no signature fits."""
    name = code.name if code.target else "the program"
    evidence, script = evidence.strip(), bool(code.target and code.reads_input)
    if isinstance(code, UserFunction) and code.info.skipped:
        evidence, script = f"{evidence} {code.info.skipped_note}", True
    advice = ", or check the whole script with --command" if script else ""
    return ValueError(
        f"No way of calling {name} fits, so its algorithm has not been checked. {evidence} "
        f"Say what it wants with --takes and --returns{advice}; see docs/checking.md."
    )
