"""Working out how to call somebody's code, by trying each way on a few easy inputs.

The code may well be faulty, so the best way is the one that is right most often, and not the one
that is always right.
"""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from decimal import Decimal

from algorithms.problems import K
from algorithms.results import Bipartition, Pair, Pairs
from explorer.user_code.calling.candidates import ways_to_answer
from explorer.user_code.calling.replies import Number, Reply
from explorer.user_code.calling.returns import (
    OTHER,
    Reading,
    Returns,
    Unreadable,
    as_float,
    decimals_of,
)
from explorer.user_code.calling.takes import FORMS, Takes, is_number
from explorer.user_code.cases import Case, Trial
from explorer.user_code.check.inputs import easy_fractions, easy_inputs
from explorer.user_code.check.subjects import Convention, Function, Subject
from explorer.user_code.check.verdicts import Verdict, judge, truth_of

_GIVE_UP_AFTER = 4
# Seconds, once it has hung: there are many ways still to try.
_PATIENCE_WITH_A_FUNCTION, _PATIENCE_WITH_A_PROGRAM = 0.1, 0.7
_FULL_DECIMALS = 13
_LINES_OF_A_FAIR_RUN = 8
"""Code that gets this far before it raises has not stumbled over the form of its points."""

Outcomes = list[tuple[Case, Reply | Verdict]]


@dataclass(frozen=True)
class _Fit:
    convention: Convention
    outcomes: Outcomes
    verdicts: list[Verdict]
    untried: int = 0

    @property
    def misses(self) -> int:
        return self.untried + sum(verdict.kind != "right" for verdict in self.verdicts)

    @property
    def answers(self) -> int:
        return sum(verdict.kind in ("right", "wrong", "rounding") for verdict in self.verdicts)

    @property
    def takes_an_array(self) -> bool:
        return "array" in str(self.convention.takes)

    @property
    def own_faults(self) -> int:
        """Failures that the way of calling does not explain. A missing `return` is one."""
        return sum(
            outcome.value is None if isinstance(outcome, Reply) else not outcome.misfit
            for _, outcome in self.outcomes
        )

    @property
    def rank(self) -> tuple[float, ...]:
        """Lower is better. One lucky input is no reason to think that it needs an order."""
        doubt = 1.5 if self.misses else 0.5
        unusual = bool(self.convention.takes.order) + (OTHER in self.convention.returns.words)
        claims = sum(verdict.claim is not None for verdict in self.verdicts)
        return self.misses + doubt * unusual, -self.answers, -claims, -bool(self.own_faults)

    @property
    def states_a_pair_too(self) -> bool:
        """If it does, the numbers beside its distance must not go unchecked."""
        returns, kinds = self.convention.returns, {verdict.kind for verdict in self.verdicts}
        return bool(returns.length and returns.pair) and (
            "right" in kinds or "unreadable" not in kinds
        )


def settle(
    subject: Subject,
    trial: Trial,
    takes: Takes | None = None,
    returns: Returns | None = None,
    *,
    insist: bool = False,
) -> None:
    """Set the subject's convention. If none fits, raise a ValueError, or `insist` on the best."""
    if subject.method or not (subject.target or subject.command):
        return
    if takes:
        _refuse_unknown_words(subject, takes)
    elif not subject.ways:
        raise ValueError(_no_fit(subject, "Its parameters match none of the usual lists."))
    prober = _Prober(subject, trial, returns)
    ways = [takes] if takes else subject.ways
    best = prober.best(ways)
    if best.misses and best.answers and subject.target:
        subject.afresh = True
        best = prober.best(ways)
    if isinstance(subject, Function) and prober.always_raises:
        lines, best = prober.furthest(subject)
        insist |= lines >= _LINES_OF_A_FAIR_RUN
    if not (best.answers or best.own_faults or insist or prober.errs_alike_in_any_form()):
        verdict = best.verdicts[0]
        said = f"It gives {verdict.given}." if verdict.kind == "unreadable" else verdict.fault
        last = verdict.details.rpartition("\n")[2] if subject.command else ""
        raise ValueError(_no_fit(subject, f"With --takes {best.convention.takes}: {said} {last}"))
    lists = None
    if subject.target and not takes and best.takes_an_array:
        fit = prober.best([way for way in ways if "array" not in str(way)])
        if fit.rank <= best.rank:
            best, lists = (fit, None) if best.misses and subject.is_plain_python else (best, fit)
    subject.convention = prober.with_fractions(best)
    subject.fallback = prober.with_fractions(lists) if lists else None
    subject.in_doubt = not (takes and returns) and all(
        verdict.kind not in ("right", "hang") for verdict in best.verdicts
    )


class _Prober:
    def __init__(self, subject: Subject, trial: Trial, returns: Returns | None) -> None:
        self._subject, self._trial, self._returns = subject, trial, returns
        self._cases, self._seconds = easy_inputs(trial), trial.timeout
        self._fits: dict[tuple[Takes, bool], _Fit] = {}
        if not self._cases:
            raise ValueError("No input meets all these limits. Loosen one of them.")

    def best(self, ways: list[Takes]) -> _Fit:
        fits: list[_Fit] = []
        for takes in ways:
            key = takes, self._subject.afresh
            fit = self._fits.get(key) or self._fit(takes, self._cases)
            if fits and "numbered" in str(takes) and all(verdict.fault for verdict in fit.verdicts):
                continue  # code for three dimensions would take the index for a z
            fits.append(self._fits.setdefault(key, fit))
            if not fit.misses and OTHER not in fit.convention.returns.words:
                break
        return min(fits, key=lambda fit: fit.rank)

    @property
    def always_raises(self) -> bool:
        outcomes = (outcome for fit in self._fits.values() for _, outcome in fit.outcomes)
        return all(isinstance(outcome, Verdict) and outcome.kind == "error" for outcome in outcomes)

    def furthest(self, function: Function) -> tuple[int, _Fit]:
        """The way that runs most lines before it raises. Of equals, the plainest."""
        runs = [
            (function.lines_run(fit.convention.takes, fit.outcomes[0][0], self._seconds), fit)
            for fit in self._fits.values()
        ]
        arrays_last = function.is_plain_python
        return max(runs, key=lambda run: (run[0], not (arrays_last and run[1].takes_an_array)))

    def errs_alike_in_any_form(self) -> bool:
        """As a misspelt attribute does. One that the points lack names their type."""
        ways = [fit for fit in self._fits.values() if len(fit.convention.takes.words) == 1]
        first, *others = [fit.verdicts[0].fault or "" for fit in ways[:3]] or [""]
        return "AttributeError" in first and others == [first, first]

    def with_fractions(self, fit: _Fit) -> Convention:
        """Whether it takes fractions at all, and how many digits of the answer it keeps."""
        takes, returns = fit.convention.takes, fit.convention.returns
        if self._trial.limits.integers or not fit.answers:
            return fit.convention
        pairs = zip(fit.outcomes, fit.verdicts, strict=True)
        right = [case for (case, _), verdict in pairs if not verdict.fault][:3]
        floats = self._outcomes(replace(takes, decimal_points=True), right)
        if right and all(verdict.fault for verdict in self._verdicts(returns, floats)):
            return replace(fit.convention, integers=True)
        outcomes = fit.outcomes + self._outcomes(takes, easy_fractions(self._trial))
        unrounded = self._returns or Returns(returns.words)
        return self._best_reading(takes, [unrounded], outcomes, 0).convention

    def _fit(self, takes: Takes, cases: list[Case]) -> _Fit:
        fair = [case for case in map(takes.arrange, cases) if case and case.is_valid]
        outcomes = self._outcomes(takes, fair or cases)
        ways = [self._returns] if self._returns else ways_to_answer(self._trial.problem)
        fit = self._best_reading(takes, ways, outcomes, len(fair or cases) - len(outcomes))
        values = [outcome.value for _, outcome in outcomes if isinstance(outcome, Reply)]
        if values and all(isinstance(value, Pair | Pairs | Bipartition) for value in values):
            return replace(fit, convention=Convention(takes, Returns(())))
        return fit

    def _outcomes(self, takes: Takes, cases: list[Case]) -> Outcomes:
        outcomes: Outcomes = []
        hangs, program = 0, bool(self._subject.command)
        for case in cases:
            outcome = self._subject.attempt(takes, case, self._seconds)
            outcomes.append((case, outcome))
            if isinstance(outcome, Verdict) and outcome.kind == "hang":
                hangs += 1
                patience = _PATIENCE_WITH_A_PROGRAM if program else _PATIENCE_WITH_A_FUNCTION
                self._seconds = min(self._seconds, patience)
            only_errors = all(isinstance(outcome, Verdict) for _, outcome in outcomes)
            enough = len(outcomes) == _GIVE_UP_AFTER or (program and hangs)
            if hangs == 2 or (only_errors and enough):
                break
        return outcomes

    def _best_reading(
        self, takes: Takes, ways: list[Returns], outcomes: Outcomes, untried: int
    ) -> _Fit:
        fits: list[_Fit] = []
        for way in ways:
            if OTHER in way.words and any(fit.states_a_pair_too for fit in fits):
                break
            for returns in self._roundings(way, outcomes):
                verdicts = self._verdicts(returns, outcomes)
                fits.append(_Fit(Convention(takes, returns), outcomes, verdicts, untried))
                if not fits[-1].misses:
                    return fits[-1]
        return min(fits, key=lambda fit: fit.rank)

    def _verdicts(self, returns: Returns, outcomes: Outcomes) -> list[Verdict]:
        problem = self._trial.problem
        return [
            judge(problem, case, returns, outcome) if isinstance(outcome, Reply) else outcome
            for case, outcome in outcomes
        ]

    def _roundings(self, returns: Returns, outcomes: Outcomes) -> list[Returns]:
        """To as many decimals, or digits, as the longest of its answers has."""
        numbers = list(self._lengths(returns, outcomes))
        if returns.decimals is not None or not numbers:
            return [returns]
        decimals = max(map(decimals_of, numbers))
        digits = max(len(Decimal(str(number)).as_tuple().digits) for number in numbers)
        printed = any(isinstance(outcome, Reply) and outcome.printed for _, outcome in outcomes)
        least = 2 if not printed else int(returns.length == "squared")
        fixed = [replace(returns, decimals=decimals)] * (least <= decimals < _FULL_DECIMALS)
        significant = [replace(returns, digits=digits)] * (
            printed and decimals > 0 and 5 <= digits < 12
        )
        # Whole numbers print as 25.0, so one or two decimals need not mean that it rounds.
        return [*fixed, *significant, returns] if decimals > 2 else [returns, *fixed, *significant]

    def _lengths(self, returns: Returns, outcomes: Outcomes) -> Iterator[Number]:
        problem = self._trial.problem
        for case, outcome in outcomes:
            if isinstance(outcome, Reply):
                try:
                    reading = Reading(problem, case, returns, outcome, truth_of(problem, case))
                except Unreadable:
                    continue
                yield from (number for number in reading.lengths if abs(as_float(number)) < 1e30)


def _refuse_unknown_words(subject: Subject, takes: Takes) -> None:
    classes = subject.greeting.classes if isinstance(subject, Function) else []
    for word in takes.words:
        if word == "k" and K not in subject.problem.options:
            raise ValueError(f"--takes has k, and {subject.problem.name} has none.")
        if not is_number(word) and (form := word.partition(":")[0]) not in (*FORMS, *classes):
            raise ValueError(
                f"--takes has no word {form}. Points come as {', '.join([*FORMS, *classes])}."
            )


def _no_fit(subject: Subject, evidence: str) -> str:
    name = subject.name if subject.target else "the program"
    evidence, script = evidence.strip(), bool(subject.target and subject.reads_input)
    if isinstance(subject, Function) and subject.greeting.skipped:
        evidence, script = f"{evidence} {subject.greeting.skipped_note}", True
    return (
        f"No way of calling {name} fits, so its algorithm has not been checked. {evidence} "
        "Say what it wants with --takes and --returns"
        + ", or check the whole script with --command" * script
        + "; see docs/checking.md."
    )
