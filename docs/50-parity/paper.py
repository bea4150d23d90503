"""Students get this file. So it poses a problem and checks an answer, but finds none."""

from collections.abc import Sequence
from random import Random

from smtlab import PaperProblem, Unreadable

Rows = list[tuple[frozenset[str], int]]


def total(rows: Rows) -> tuple[frozenset[str], int]:
    names = frozenset[str]()
    for own, _ in rows:
        names ^= own
    return names, sum(bit for _, bit in rows) % 2


class OddRows(PaperProblem[Rows]):
    title = "Rows that add up to 0 = 1"
    form = "Write the numbers of the rows, as in: 7, 9"
    steps = 3
    answer_lines = 4

    def pose(self, random: Random) -> Rows:
        rows = [(frozenset(random.sample("abcdef", 3)), random.randint(0, 1)) for _ in range(5)]
        names, bit = total(rows[:3])
        return random.sample([*rows, (names, 1 - bit)], 6)

    def statement(self, variant: Rows) -> list[str | list[str]]:
        sums = [f"{' + '.join(sorted(names))} = {bit}" for names, bit in variant]
        lines = [f"({number})   {text}" for number, text in enumerate(sums, start=1)]
        return ["Sums are taken modulo 2. Which of these rows contradict each other?", lines]

    def fault(self, variant: Rows, answer: Sequence[str]) -> str | None:
        words = " ".join(answer).replace(",", " ").split()
        if not {*words} <= {*"123456"}:
            raise Unreadable("The rows have the numbers 1 to 6.")
        names, bit = total([variant[int(word) - 1] for word in words])
        if names:
            return f"In the sum of these rows, {min(names)} does not cancel."
        return None if bit else "These rows add up to 0 = 0."
