"""The time that a check may take, and how its parts share that time."""

import math
import statistics
import time

DEFAULT_SECONDS = 60
# The share of the budget by which each part of a check must be over. The rest is for the hints.
INFERENCE, SMALL_INPUTS, LARGE_INPUTS, SHRINKING = 0.4, 0.6, 0.75, 0.85
_ALWAYS_RUN = 3
_ROOM_FOR_ESSENTIALS = 100
"""With time for fewer inputs than this, the essential ones would crowd out the rest."""


class Budget:
    """A number of seconds, counted from when this object is made."""

    def __init__(self, seconds: float = math.inf) -> None:
        self.seconds, self._started = seconds, time.monotonic()

    @property
    def spent(self) -> float:
        return time.monotonic() - self._started

    def left(self, share: float = 1) -> float:
        """Return the seconds until this share of the budget is spent. It may be negative."""
        return self.seconds * share - self.spent


class Pace:
    """Chooses which of many inputs to run, if there is no time for them all.

    Inputs come in groups. Stopping early would leave out the later groups, so we thin out all.
    """

    def __init__(self, count: int, seconds: float) -> None:
        self._remaining, self._deadline = count, time.monotonic() + seconds
        self._times: list[float] = []
        self._credit = 0.0

    def has_time_for_next(self, *, essential: bool = False) -> bool:
        """Return whether to run the next input. An `essential` one is among the last to go."""
        left, self._remaining = self._deadline - time.monotonic(), self._remaining - 1
        if not self._times or (left > 0 and len(self._times) < _ALWAYS_RUN):
            return True
        room = left / (statistics.median(self._times[-25:]) + 1e-9)
        if essential and room > _ROOM_FOR_ESSENTIALS:
            return True
        self._credit += min(1, max(0, room / max(1, self._remaining)))
        if self._credit < 1:
            return False
        self._credit -= 1
        return True

    def record(self, seconds: float) -> None:
        """Note how long the last input took."""
        self._times.append(seconds)
