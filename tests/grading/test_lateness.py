import json
from datetime import datetime

import pytest

from smtlab import SmtlabError
from smtlab.grading import course_file, lateness
from smtlab.grading.gradescope import autograder
from smtlab.grading.marks import Mark
from smtlab.grading.scores import Grade
from support.grading import LAB, earning, put, quickly

NEW_YORK = 'timezone = "America/New_York"\n'
POLICY = "\n[late]\npercent_per_day = 10\n"


def course(text):
    put(".", {"course.toml": LAB + text})
    return course_file.load(None)


@pytest.mark.parametrize(
    ("zone", "deadline", "time", "least", "most"),
    [
        # The clocks go back on 7 November, and forward on 14 March.
        (NEW_YORK, "2027-11-06T20:00:00", "2027-11-07T19:30", 1, 1),
        (NEW_YORK, "2027-11-06T20:00:00", "2027-11-08T00:30Z", 1, 1),
        (NEW_YORK, "2027-11-07T00:00:00Z", "2027-11-07T20:01", 2, 2),
        (NEW_YORK, "2027-03-13T20:00:00", "2027-03-14T20:30", 2, 2),
        (NEW_YORK, "2027-03-13T20:00:00", "2027-03-14T16:59-07:00", 1, 1),
        (NEW_YORK, "2027-11-07T01:30:00-04:00", "2027-11-07T01:15-05:00", 1, 1),
        (NEW_YORK, "2027-11-07T01:30:00-04:00", "2027-11-07T01:15", 0, 1),
        (NEW_YORK, "2027-11-05T20:00:00", "2027-11-07T01:15", 2, 2),
        (NEW_YORK, "2027-03-14T03:10:00", "2027-03-14T02:30", 0, 1),
        (NEW_YORK, "2027-03-01", "2027-03-02T04:59Z", 0, 0),
        ('timezone = "America/Santiago"\n', "2027-04-03", "2027-04-03T23:30", 0, 0),
        ("", "2027-03-01", "2027-03-02T00:00", 1, 1),
        ("", "2027-03-01", "2027-03-02T04:59Z", 0, 1),
        ("", "2027-03-01", "2027-02-27T12:00Z", 0, 0),
        ("", "2027-03-01T23:59:00+01:00", "2027-03-01T23:30", 0, 0),
        ("", "2027-03-01T23:59:00Z", "2027-03-01T23:30", 0, 1),
        ("", "2027-03-01T23:59:00-12:00", "2027-03-02T03:00", 0, 1),
        ("", "2027-11-06T20:00:00-07:00", "2027-11-07T19:30-08:00", 1, 2),
    ],
)
def test_the_days_that_fit(zone, deadline, time, least, most):
    timing = lateness.Timing(datetime.fromisoformat(time))
    days = lateness.days_late(course(f"{zone}deadline = {deadline}"), timing, [])
    assert days[:2] == (least, most) and bool(days.doubt) == (least != most)


@pytest.mark.parametrize(("time", "days"), [("19:59", 0), ("20:01", 1)])
def test_an_extension_by_days_ends_at_the_same_hour(time, days):
    rules = course(f"{NEW_YORK}deadline = 2027-11-06T20:00:00-04:00\n[extensions]\nada = 2")
    timing = lateness.Timing(datetime.fromisoformat(f"2027-11-08T{time}-05:00"))
    assert lateness.days_late(rules, timing, [rules.extensions["ada"]])[:2] == (days, days)


def test_blackboard_dates_the_last_attempt():
    course("deadline = 2027-03-01" + POLICY)
    attempts = {
        "kim_lee_attempt_2027-03-01-09-00-00": 25,
        "kim_lee_attempt_2027-03-02-09-00-00": 50,
    }
    attempts["bo_attempt_2027-03-01-23-59-59"] = 100
    put("in", {f"Lab_3_{name}_a.py": earning(percent) for name, percent in attempts.items()})
    assert quickly("in").totals == {"bo": "40", "kim_lee": "18"}


DUE = "2027-11-06T17:00:00-07:00"
EXTENDED = {"assignment": {"due_date": "2027-11-09T17:00:00-08:00"}}
DEADLINE = f"{NEW_YORK}deadline = 2027-11-06T20:00:00"


@pytest.mark.parametrize(
    ("text", "users", "score", "status"),
    [
        (DEADLINE + POLICY, [{}], 90, "graded"),
        (NEW_YORK + POLICY, [], 90, "graded"),
        (DEADLINE + POLICY, [{}, EXTENDED], 100, "graded"),
        (POLICY, [EXTENDED], 100, "graded"),
        (DEADLINE + POLICY + '[extensions]\n"A@b" = 1', [{}, {"email": "a@b"}], 100, "graded"),
        (POLICY, [{}], 90, "needs attention"),
        (DEADLINE + POLICY, "damaged", 100, "needs attention"),
    ],
)
def test_on_gradescope(text, users, score, status):
    data = {"created_at": "2027-11-07T16:30:00-08:00", "assignment": {"due_date": DUE}}
    put(".", {"submission_metadata.json": json.dumps(data | {"users": users})})
    grade = Grade("", "", {"x": 100}, {"x": Mark("x", "passed", 1)})
    autograder._settle_lateness(grade, course(text), ".")
    found = autograder._results(grade, 0)
    assert (found["score"], found["extra_data"]["status"]) == (score, status)
    assert ("not final" in found["output"]) == (status != "graded")


def test_an_autograder_is_not_built_on_a_deadline_without_a_zone():
    with pytest.raises(SmtlabError, match="deadline has no time zone"):
        course_file.require_time_zones(course("deadline = 2027-03-01" + POLICY))
    course_file.require_time_zones(course(DEADLINE + POLICY))
