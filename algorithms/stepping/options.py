"""The settings of a problem or a method, declared once for library, command and page."""

import math
import numbers
from dataclasses import dataclass
from typing import Any

import numpy as np

_LONGEST_TEXT = 500


@dataclass(frozen=True)
class Option:
    name: str
    label: str
    kind: type[int | float | bool | str]
    default: Any = None
    """None leaves the choice to the algorithm, unless the option is required."""
    low: float = -math.inf
    high: float = math.inf
    choices: tuple[str, ...] = ()
    required: bool = False

    def check(self, value: Any) -> Any:
        """The value as this option's kind, or a ValueError that says what is wrong with it."""
        if value is None:
            if self.required:
                raise ValueError(f"{self.name} must be given.")
            return self.default
        if self.kind is str and not self.choices:
            if not isinstance(value, str) or len(value) > _LONGEST_TEXT:
                raise self._refusal(f"a text of at most {_LONGEST_TEXT} characters", value)
        elif self.kind is str:
            if value not in self.choices:
                raise self._refusal(f"one of {', '.join(self.choices)}", value)
        elif self.kind is bool:
            if not isinstance(value, bool | np.bool_):
                raise self._refusal("true or false", value)
        else:
            self._check_number(value)
        return self.kind(value)

    def parse(self, text: str) -> Any:
        """Like `check`, for what was typed in an address or on the command line."""
        value: Any = text.strip()
        if value == "auto" and self.default is None and self.kind is int:
            value = None
        elif self.kind is bool:
            value = {"true": True, "1": True, "false": False, "0": False}.get(value.lower(), value)
        elif self.kind is not str:
            try:
                value = self.kind(value.replace("∞", "inf"))
            except ValueError:
                value = text
        return self.check(value)

    def _check_number(self, value: Any) -> None:
        whole = self.kind is int
        if isinstance(value, bool) or not isinstance(
            value, numbers.Integral if whole else numbers.Real
        ):
            raise self._refusal("a whole number" if whole else "a number", value)
        number: Any = value
        if not number >= self.low:  # also catches NaN
            raise self._refusal(f"at least {self.low:,}", value)
        if not number <= self.high:
            raise self._refusal(f"at most {self.high:,}", value)

    def _refusal(self, wanted: str, value: Any) -> ValueError:
        shown = str(value) if isinstance(value, numbers.Number) else repr(value)
        return ValueError(f"{self.name} must be {wanted}, not {shown[:40]}.")


AS_PRINTED = Option("as_printed", "Run it as printed", bool, default=False)
"""Leaves out our repairs to a paper, so that its faults can be seen."""
