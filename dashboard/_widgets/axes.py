"""A bqplot axis with round ticks, which holds still until the data leaves it."""

import math

import bqplot as bq
import numpy as np

from boltcore._base.numbers import round_step


class SteadyAxis:
    def __init__(self, side: str, label_offset: str) -> None:
        self.scale = bq.LinearScale(min=0, max=1, allow_padding=False)
        self.axis = bq.Axis(scale=self.scale, side=side, label_offset=label_offset, tick_format="~g")
        self._is_set = False

    @property
    def span(self) -> tuple[float, float]:
        return self.scale.min, self.scale.max

    def cover(self, low: float, high: float, label: str) -> None:
        """Show zero to the data's extent. Moving a scale redraws every mark, so it moves only when it must."""
        low, high = min(low, 0), max(high, 0) if max(high, -low) > 1e-9 else 1
        start, end = self.span
        fits = start <= low and high <= end and high - low > 0.55 * (end - start) and (start == 0 or low < 0)
        if not (fits and self._is_set and label == self.axis.label):
            step = round_step(1.08 * (high - low), 12)
            self.set(math.floor(1.05 * low / step) * step, math.ceil(1.08 * high / step) * step, label)

    def set(self, low: float, high: float, label: str, least_step: float = 0) -> None:
        if self._is_set and (low, high, label) == (*self.span, self.axis.label):
            return
        self._is_set = True
        step = max(round_step(high - low, 6), least_step)
        with self.scale.hold_sync():
            self.scale.min, self.scale.max = low, high
        with self.axis.hold_sync():
            self.axis.label = label
            self.axis.tick_values = step * np.arange(math.ceil(low / step - 1e-9), math.floor(high / step + 1e-9) + 1)
