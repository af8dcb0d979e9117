"""The options of problems and methods.

Each option is declared once. The library, the command line and the page all use that declaration.
"""

import math
import numbers
from dataclasses import dataclass
from typing import Any

import numpy as np

_MAX_TEXT_LENGTH = 500


@dataclass(frozen=True)
class Option:
    """One setting of a problem or a method, such as k, with its type, default and valid values."""

    name: str
    """The name of the keyword argument."""
    label: str
    """The name shown on the page."""
    kind: type[int | float | bool | str]
    default: Any = None
    """The value to use if none is given. None lets the algorithm choose, unless `required`."""
    low: float = -math.inf
    high: float = math.inf
    choices: tuple[str, ...] = ()
    required: bool = False
    choice_labels: tuple[str, ...] = ()
    """The words that the page shows for each choice. By default it shows the choices themselves."""
    recommended: Any = None
    """The value that a visitor gets on choosing the method from a menu, if it is not the default.

    The library, and links that do not name the option, still get the default.
    """
    euclidean_only: bool = False
    """Whether the page offers the option only for p = 2. Other metrics get the default."""

    @property
    def menu(self) -> dict[str, str]:
        """The choices, keyed by the words that the page shows for them."""
        return dict(zip(self.choice_labels or self.choices, self.choices, strict=True))

    def check(self, value: Any) -> Any:
        """Validate a value and return it converted to this option's type. None gives the default.

        Raise ValueError if the value is invalid, or if it is None and the option is required.
        """
        if value is None:
            if self.required:
                raise ValueError(f"{self.name} must be given.")
            return self.default
        if self.kind is str and not self.choices:
            if not isinstance(value, str) or len(value) > _MAX_TEXT_LENGTH:
                raise self._error(f"a text of at most {_MAX_TEXT_LENGTH} characters", value)
        elif self.kind is str:
            if value not in self.choices:
                raise self._error(f"one of {', '.join(self.choices)}", value)
        elif self.kind is bool:
            if not isinstance(value, bool | np.bool_):
                raise self._error("true or false", value)
        else:
            self._check_number(value)
        try:
            return self.kind(value)
        except OverflowError:
            raise ValueError(f"{self.name} is too large for a float.") from None

    def parse(self, text: str) -> Any:
        """Parse and validate a value that was typed in a URL or on the command line."""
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
            raise self._error("a whole number" if whole else "a number", value)
        number: Any = value
        if not number >= self.low:  # also catches NaN
            raise self._error(f"at least {self.low:,}", value)
        if not number <= self.high:
            raise self._error(f"at most {self.high:,}", value)

    def _error(self, wanted: str, value: Any) -> ValueError:
        shown = str(value) if isinstance(value, numbers.Number) else repr(value)
        return ValueError(f"{self.name} must be {wanted}, not {shown[:40]}.")


AS_PRINTED = Option("as_printed", "Run without our fixes", bool, default=False)
"""The option to run an algorithm as its paper gives it, without our corrections.

It lets a reader see where the published algorithm fails.
"""
