"""Numbers and names as the command prints them."""

from __future__ import annotations

from collections.abc import Sequence

_LISTED_RUNS = 12


def people(count: int) -> str:
    """Such as "1 person" and "1,200 people"."""
    return "1 person" if count == 1 else f"{count:,} people"


def who(ids: Sequence[int]) -> str:
    """Such as "5 people (ids 1-4, 9)", from ids in order."""
    runs: list[list[int]] = []
    for number in ids:
        if runs and runs[-1][1] == number - 1:
            runs[-1][1] = number
        else:
            runs.append([number, number])
    texts = [f"{first}-{last}" if last > first else str(first) for first, last in runs]
    listed = ", ".join(texts[:_LISTED_RUNS] + ["..."] * (len(texts) > _LISTED_RUNS))
    return f"{people(len(ids))} ({'id' if len(ids) == 1 else 'ids'} {listed})"


def printable(name: str) -> str:
    """A name from a file, with nothing in it that a terminal would act on."""
    return "".join(each if each.isprintable() else repr(each)[1:-1] for each in name)
