"""How unlikely some code is, given what the rest of the class wrote for the same exercise.

Each token is predicted from those before it, by an interpolated n-gram model. A choice that half
of the class makes costs one bit. So the textbook answer costs few bits however long it is.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable, Iterator
from math import log2

from .tokens import Tokens

# How many tokens before it predict a token. Each estimate refines the one before.
_CONTEXTS = (0, 1, 2, 4, 8)
_CHANCE_OF_AN_UNSEEN_TOKEN = 1 / 50
_START = ("",) * max(_CONTEXTS)


def _windows(tokens: Tokens) -> Iterator[list[Tokens]]:
    """For each token: the token with each of its contexts before it."""
    padded = _START + tokens
    for at in range(len(_START), len(padded)):
        yield [padded[at - length : at + 1] for length in _CONTEXTS]


class _Counts:
    def __init__(self, answers: Iterable[Tokens]) -> None:
        self.windows = Counter(w for answer in answers for ws in _windows(answer) for w in ws)
        self.contexts: Counter[Tokens] = Counter()
        for window, count in self.windows.items():
            self.contexts[window[:-1]] += count


class ClassModel:
    """Learns from different answers. Each counts once, so copies do not make their code usual."""

    def __init__(self, answers: Iterable[Tokens]) -> None:
        self._counts = _Counts(answers)

    def bits(self, answer: Tokens, without: Iterable[Tokens]) -> list[float]:
        """The cost of each token, had the model not seen the answers `without`."""
        every, unseen = self._counts, _Counts(without)
        costs, met = [], set[Tokens]()
        for windows in _windows(answer):
            chance = _CHANCE_OF_AN_UNSEEN_TOKEN
            for window in windows:
                followed = every.windows[window] - unseen.windows[window]
                occurred = every.contexts[window[:-1]] - unseen.contexts[window[:-1]]
                chance = (followed + chance) / (occurred + 1)
            # A habit is surprising only the first time.
            habit = windows[-2]
            costs.append(0 if habit in met else -log2(chance))
            met.add(habit)
        return costs
