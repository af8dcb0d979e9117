"""Working out how to call a user's code, and how sure we are of that."""

import re
from dataclasses import replace

from algorithms.problems import K
from explorer.user_code.calling.answer_format import AnswerFormat
from explorer.user_code.calling.input_format import FORMS, InputFormat, is_number
from explorer.user_code.cases import CheckSettings
from explorer.user_code.check.code_under_test import CodeUnderTest, UserFunction
from explorer.user_code.check.evidence import against_function, against_program
from explorer.user_code.check.judge import Verdict
from explorer.user_code.check.prober import Prober, Score

_PATIENCE = 5
"""A program that gives no answer in time gets one more try, with this many times the limit."""
_ABOUT_POINTS = re.compile(r"AttributeError|KeyError|object is not")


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
    ValueError, or with `force` use the best one anyway. This also sets `code.list_signature`, and
    the attributes of `code` that say how well the signature is confirmed.
    """
    if code.method:
        return
    if takes:
        _validate_words(code, takes)
    elif not code.input_formats:
        raise _no_signature_error(code, "Its parameters match none of the usual lists.")
    formats = [takes] if takes else code.input_formats
    prober = Prober(code, settings, returns)
    best = _best_with_reloading(code, prober, formats)
    if code.command and not best.answers and _starts_slowly(code, settings, prober):
        best = (prober := Prober(code, settings, returns)).best(formats)

    evidence = ""
    if best.hits <= best.misses:
        if isinstance(code, UserFunction):
            best, evidence = against_function(code, settings, prober, best)
        else:
            best, evidence = against_program(code, settings, prober, best)
    if not (best.answers or best.real_bugs or evidence or force):
        raise _no_signature_error(code, _what_happened(code, best))
    lists = None
    if code.target and not takes and best.takes_an_array:
        score = prober.best([each for each in formats if "array" not in str(each)])
        if score.rank <= best.rank:
            best, lists = (score, None) if best.misses and code.is_plain_python else (best, score)
    signature = prober.refine_with_fractions(best)
    code.signature = replace(signature, many_cases=prober.answers_many_cases(best))
    code.list_signature = prober.refine_with_fractions(lists) if lists else None
    if not (takes and returns):
        code.signature_is_guess = all(v.kind not in ("right", "hang") for v in best.verdicts)
        code.is_mostly_right, code.evidence = best.hits > best.misses, evidence


def _best_with_reloading(code: CodeUnderTest, prober: Prober, formats: list[InputFormat]) -> Score:
    """Return the best score. If a function was wrong, try again with no state kept in it."""
    best = prober.best(formats)
    if not (best.misses and best.answers and code.target):
        return best
    code.reload = "if quick"  # the first reload is always made, however long it takes
    fresh = prober.best(formats)
    if fresh.hits > best.hits and fresh.misses < best.misses:
        code.reload = "always"
        return prober.best(formats) if fresh.misses else fresh
    return fresh


def _starts_slowly(code: CodeUnderTest, settings: CheckSettings, prober: Prober) -> bool:
    """Return whether a program answers when it is given longer. If so, always allow it that."""
    if not (slow := next((s for s in prober.scores if s.verdicts[0].kind == "hang"), None)):
        return False
    started, (case, _) = code.budget.spent, slow.outcomes[0]
    seconds = min(_PATIENCE * settings.timeout, code.budget.left() / 4)
    if isinstance(code.run_case(slow.signature.takes, case, seconds), Verdict):
        return False
    code.startup_seconds = 1.5 * (code.budget.spent - started)
    return True


def _what_happened(code: CodeUnderTest, best: Score) -> str:
    """Return sentences on how the best way of calling the code went wrong."""
    verdict = best.verdicts[0]
    said = f"It gives {verdict.answer_text}." if verdict.kind == "unreadable" else verdict.fault
    if verdict.crash:
        said = f"{verdict.fault}: {verdict.crash.details[0]}."
    elif code.command:
        said = f"{said} {verdict.details.splitlines()[-1] if verdict.details else ''}"
    elif _ABOUT_POINTS.search(verdict.fault or ""):
        said = (
            f"{said} If its points are objects that we cannot build, add a function that builds "
            "them from a list of (x, y) and then calls it, and check that function."
        )
    return f"With --takes {best.signature.takes}: {said}"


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
    advice = ", or name the file alone to check the whole script" if script else ""
    return ValueError(
        f"No way of calling {name} fits, so its algorithm has not been checked. {evidence} "
        f"Say what it wants with --takes and --returns{advice}; see docs/checking.md."
    )
