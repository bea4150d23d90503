"""What is tested of every kind of paper problem."""

import re
from random import Random

from built_in import CATALOG
from smtlab.course.paper import answers, blocks
from smtlab.course.paper.problem import Unreadable
from smtlab.grading.paper import sheets
from support import SCALE

# SMTLAB_TEST_SCALE=100 makes it 1,000.
VARIANTS = 10 * SCALE


def accepts(posed, text):
    try:
        return posed.problem.fault(posed.variant, answers.lines(text)) is None
    except Unreadable:
        return False


def altered(answer, random):
    """The answer with a number or a name changed, or with a line dropped or moved."""
    words = list(re.finditer(r"\d+|[A-Za-z]\w*", answer))
    for word in random.sample(words, min(len(words), 8)):
        others = sorted({w[0] for w in words if w[0].isdigit() == word[0].isdigit()} - {word[0]})
        new = str(int(word[0]) + 1) if word[0].isdigit() else random.choice(others or ["q"])
        yield answer[: word.start()] + new + answer[word.end() :]
    lines = answer.splitlines()
    for at in range(len(lines)):
        yield "\n".join(lines[:at] + lines[at + 1 :])
    yield "\n".join(reversed(lines))


def confirm_kind(lab, kind, is_right):
    """`is_right(variant, text)` judges an answer by other means than the problem's own.

    It may raise ValueError or LookupError on one that it cannot read.
    """

    def independently(variant, text):
        try:
            return bool(is_right(variant, text))
        except (ValueError, LookupError):
            return False

    statements, rejected = set(), 0
    for seed in range(VARIANTS):
        posed = sheets.posed(CATALOG.lookup(lab), kind, Random(seed))
        statements.add(blocks.as_text(posed.statement))
        assert is_right(posed.variant, posed.key.answer), (seed, posed.key.answer)
        assert accepts(posed, posed.key.answer)
        for text in altered(posed.key.answer, Random(seed)):
            is_accepted = accepts(posed, text)
            assert is_accepted == independently(posed.variant, text), (seed, text)
            rejected += not is_accepted
        for text in ("", "?", "1/0", "a -> ", "(((", "a = 1e999", "~", "9" * 4000):
            assert not accepts(posed, text)
    assert rejected >= VARIANTS
    assert len(statements) >= 0.9 * VARIANTS
