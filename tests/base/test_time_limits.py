import sys

import pytest

from smtlab.base.time_limits import OutOfTime, within


class Endless:
    def __del__(self):
        while True:
            pass


class Faulty:
    def __del__(self):
        raise ValueError


def test_a_limit_that_strikes_in_a_finaliser_holds_and_prints_nothing(monkeypatch):
    reported = []
    monkeypatch.setattr(sys, "unraisablehook", lambda lost: reported.append(lost.exc_type))

    def work():
        Faulty()
        Endless()
        while True:
            pass

    with pytest.raises(OutOfTime):
        within(0.5, work)
    assert reported == [ValueError]
