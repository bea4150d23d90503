"""Answers as they are typed, and not as the keys spell them."""

import pytest

from smtlab import practice
from smtlab.course.paper import answers

RIGHT, WRONG, UNREAD = "✓✗○"
UNITS = "C: y<=0; D: y>=-4; E: y<1; (-4,0] without -1"
REST = "4. x-a<=8 /\\ a-x<=-8; 5. z-x<=0"


@pytest.mark.parametrize(
    "lab, kind, text, outcome",
    [
        ("06", "feasible-set", f"A: y!=-1; B: y>-4; {UNITS}", RIGHT),
        ("06", "feasible-set", f"B: y!=-1; A: y>-4; {UNITS}", UNREAD),
        ("01", "bounds", f"1: y-c<=-5; 3: ZERO-b<=-6; 2: ZERO-b<=-10; {REST}", RIGHT),
        ("01", "bounds", f"1. y-c<=-5; 3. ZERO-b<=-10; 2. ZERO-b<=-6; {REST}", WRONG),
        ("01", "bounds", f"y-c<=-5; 3. ZERO-b<=-10; 2. ZERO-b<=-6; {REST}", UNREAD),
        ("02", "cycle", "b->f, f->c, c->d, d->b", RIGHT),
    ],
)
def test_a_lines_heading_counts(lab, kind, text, outcome):
    assert practice(lab, kind, seed=21).answer(text).message[0] == outcome


def test_values_may_be_chained_or_only_spaced():
    assert answers.values("a=b=0 c = -3, d=1/2", "abcd") == {"a": 0, "b": 0, "c": -3, "d": 0.5}
