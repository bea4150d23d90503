import json
import zipfile
from pathlib import Path

import pytest

from built_in import CATALOG
from smtlab import SmtlabError
from smtlab.bench.results import Run
from smtlab.cli import main
from smtlab.grading import course_file
from smtlab.grading.gradescope import autograder, bundle
from smtlab.grading.leaderboard import Leaderboard
from smtlab.grading.marking import exam, jobs, leaderboard_run
from smtlab.grading.scores import Grade
from smtlab.runner.rules import Rules
from smtlab.runner.worker import Worker
from support.grading import COURSE, SEED, TRUSTING, Results, put, table, work

START = "(declare-const x Int)(declare-const y Int)(declare-const z Int)(assert (< x y z))"
FILES = {
    "secret-a.smt2": f"{START}(set-info :status sat)(check-sat)",
    "secret-b.smt2": f"{START}(set-info :status sat)(check-sat)"
    "(assert (< z x))(set-info :status unsat)(check-sat)",
}
SETTINGS = COURSE + 'labs = ["03"]\n[leaderboard]\nfiles = "race"\nseconds = 30\n'
EARLY = ("negate_bound", "to_difference", "to_bounds", "find_negative_cycle")
LATE = ("shortest_path_model", "shift_to_zero")


def student(body=None):
    """One who has done labs 01 to 03, perhaps with this for `find_negative_cycle`."""
    files = {name: text for name, text in work().items() if name[:-3] in EARLY + LATE}
    if body:
        files["find_negative_cycle.py"] = f"def find_negative_cycle(graph):\n    {body}"
    return files


@pytest.fixture(autouse=True)
def course():
    put("race", FILES)
    put(".", {"course.toml": SETTINGS})


def leaderboard():
    return Leaderboard(course_file.load(None), exam.Exam("kit", SEED, Rules(), {}, []))


@pytest.mark.slow
def test_a_class_is_ranked_and_keeps_its_points(monkeypatch):
    put("class/right", student())
    put("class/=wrong", student("return None"))
    put("class/raises", student("raise ValueError('<script>')"))
    command = ["grade", "class", "--out", "out", "--jobs", "1", *TRUSTING]
    assert main(command) == 0
    first = Results("out")
    assert len(set(first.totals.values())) == 1
    assert [row[:5] for row in table("out/leaderboard.csv")[1:]] == [
        ["1", "right", "right", "ranked", "2"],
        ["2", "raises", "raises", "ranked", "0"],
        ["", "'=wrong", "'=wrong", "disqualified", ""],
    ]
    ranking = first.data["leaderboard"]
    assert ranking["reference"]["solved"] == 2 and ranking["entries"][1]["seconds"] == 60
    page = Path("out/index.html").read_text(encoding="utf-8")
    assert "Wrong on secret-b.smt2" in page and page.count("<script") == 1
    assert "secret" not in first.page("=wrong").read_text(encoding="utf-8")

    monkeypatch.setattr(jobs, "time", lambda *_: pytest.fail("it was not cached"))
    assert main(command) == 0 and Results("out").data == first.data

    put(".", {"course.toml": SETTINGS.partition("[leaderboard]")[0]})
    assert main(command) == 0 and Results("out").totals == first.totals
    assert Results("out").data["leaderboard"] is None and not Path("out/leaderboard.csv").exists()


def test_a_worker_gets_no_status_no_name_and_no_reference(monkeypatch):
    sent, exchange = [], Worker.exchange

    def spy(worker, requests):
        sent.append(repr([worker._program, requests]))
        assert worker.rules.confined and worker._program.started == set(EARLY[:3])
        return exchange(worker, requests)

    def timer(_, files, task):
        sent.append(repr(task))
        return leaderboard_run.run(CATALOG, files, task, Rules(confined=True))

    monkeypatch.setattr(Worker, "exchange", spy)
    files = {f"{name}.py": student()[f"{name}.py"] for name in EARLY[:3]}
    *_, standing = leaderboard().standings(timer, files, {})
    assert standing.status == "ranked" and standing.solved >= 1 and len(sent) == 5
    assert not any(word in text for text in sent for word in ("secret", "status", "unsat"))


@pytest.mark.parametrize("body", ["while True: pass", "import time; time.sleep(99)"])
def test_the_limit_holds(body):
    task = leaderboard_run.LeaderboardTask(FILES["secret-a.smt2"], 0.3, {}, [])
    assert (
        leaderboard_run.run(CATALOG, student(body), task, Rules(confined=True)).ending == "timeout"
    )


@pytest.mark.parametrize(
    "start",
    [
        "(declare-const x Real)(assert (< 0.5 x 1))(check-sat)(assert (>= x 1))",
        "(declare-sort U 0)(declare-fun f (U) U)(declare-const a U)(declare-const b U)"
        "(assert (distinct (f a) (f b)))(check-sat)(assert (= a b))",
    ],
)
def test_reals_and_functions(start):
    run = leaderboard_run.run(
        CATALOG,
        work(),
        leaderboard_run.LeaderboardTask(f"{start}(check-sat)", 30, {}, []),
        Rules(confined=True),
    )
    assert run.answers == ("sat", "unsat"), run.detail


def test_released_exercises_take_part_only_on_request():
    put(".", {"course.toml": 'released = ["01"]\n' + SETTINGS})
    assert "use_released" in leaderboard().warnings[0]
    put(".", {"course.toml": 'released = ["01"]\n' + SETTINGS + "use_released = true"})
    files = {"a.py": student()["find_negative_cycle.py"]}
    *_, standing = leaderboard().standings(
        lambda _, *job: leaderboard_run.run(CATALOG, *job, Rules()), files, {}
    )
    assert standing.solved == 2 and not leaderboard().warnings


def test_ranks():
    board = leaderboard()

    def standing(*runs):
        return board.standing(dict(zip(FILES, runs, strict=False)))

    standings = {
        "none": standing(
            leaderboard_run.run(
                CATALOG, {"a.py": ""}, leaderboard_run.LeaderboardTask("", 1, {}, []), Rules()
            )
        ),
        "failed": standing(Run((), 0, leaderboard_run.FAILED, "no memory")),
        "one": standing(Run(("sat",), 0.1), Run(("sat", "unknown"), 0.1)),
        "same": standing(Run(("sat",), 0.1), Run((), 0, "memout")),
        "both": standing(Run(("sat",), 29), Run(("sat", "unsat"), 29)),
    }
    ranking = board.ranking(standing(), [(Grade(who, who, {}), s) for who, s in standings.items()])
    assert [(e.rank, e.grade.id, e.standing.status) for e in ranking.entries] == [
        *((1, "both", "ranked"), (2, "one", "ranked"), (2, "same", "ranked")),
        *((None, "none", "no solver"), (None, "failed", "not raced")),
    ]


def test_on_gradescope_the_race_follows_the_grades(tmp_path, monkeypatch):
    course = course_file.load(None)
    Path("a.zip").write_bytes(bundle.archive(course, exam.prepare(course, SEED, []), SEED))
    with zipfile.ZipFile("a.zip") as archive:
        archive.extractall("root/source")
    put("root/submission", student())
    saved, time = [], jobs.time

    def results():
        return json.loads((tmp_path / "root/results/results.json").read_text(encoding="utf-8"))

    monkeypatch.setattr(jobs, "time", lambda *job: saved.append(results()) or time(*job))
    jobs.resume()
    autograder.main(str(tmp_path / "root"))
    jobs.halt()
    assert [found["leaderboard"][0]["value"] for found in (*saved, results())] == [0, 1, 2]
    assert {found["score"] for found in (*saved, results())} == {sum(course.worth().values())}
    assert [entry["order"] for entry in results()["leaderboard"]] == ["desc", "asc"]
    assert "no time for 1" in saved[1]["output"] and "secret" not in json.dumps(results())


@pytest.mark.parametrize(
    ("files", "message"),
    [
        ({"course.toml": COURSE + "[leaderboard]"}, "leaderboard.files is missing"),
        ({"course.toml": SETTINGS.replace("30", "0")}, "leaderboard.seconds must be a number"),
        ({"course.toml": SETTINGS.replace("race", "gone")}, "gone, which is not a folder"),
        ({"race/c.smt2": "(check-sat)"}, r"c\.smt2 needs \(set-info :status"),
        ({"race/c.smt2": "(assert p)"}, r"c\.smt2:1:9: unknown name"),
        ({"race/c.smt2": "(set-info :status unsat)(check-sat)"}, r"the :status of race.c\.smt2"),
    ],
)
def test_an_instructors_slips(files, message):
    put(".", files)
    with pytest.raises(SmtlabError, match=message):
        leaderboard().validate_files()
        leaderboard().time_reference(lambda _, __, task: Run(("sat", "unsat"), 0))
