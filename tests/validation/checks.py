"""A measured figure with the range that it should lie in."""

import math
from dataclasses import dataclass


@dataclass(frozen=True)
class Check:
    name: str
    value: float
    low: float = -math.inf
    high: float = math.inf
    style: str = ".2f"

    @property
    def met(self):
        return self.low <= self.value <= self.high

    @property
    def target(self):
        low, high = (format(bound, self.style) for bound in (self.low, self.high))
        if self.low == self.high:
            return low
        if math.isinf(self.low):
            return "" if math.isinf(self.high) else f"≤ {high}"
        return f"≥ {low}" if math.isinf(self.high) else f"{low} to {high}"

    @property
    def shown(self):
        text = format(self.value, self.style)
        return text if self.met else f"**{text}**"

    def __str__(self):
        verdict = "" if self.met else "MISSED"
        return f"{self.name:66} {self.value:7{self.style}}  {self.target:14} {verdict}".rstrip()
