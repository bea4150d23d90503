from pathlib import Path

import pytest

from smtlab import SmallValues, SmtlabError, race
from smtlab.bench import peers

START = "(declare-const x Int)(declare-const y Int)(assert (< x y))"
PROBLEMS = {
    "$a^$ <b>": f"{START}(set-info :status sat)(check-sat)(get-model)(nonsense)",
    "two": f"{START}(check-sat)(assert (< y 0))(assert (> x 0))(set-info :status unsat)(check-sat)",
}


class Gullible(SmallValues):
    def check(self, literals):
        return []

    def model(self):
        return {}


class Endless(SmallValues):
    def check(self, literals):
        while True:
            pass


def test_a_race_shows_a_table_and_plots_in_which_names_stay_text():
    solvers = {"_$x^$ <i>": None, "gullible": Gullible, "broken": lambda: 1 / 0}
    result = race(PROBLEMS | {"empty": ""}, solvers, timeout=60)
    assert [result[label][:3] for label in solvers] == [(2, 2, 0), (2, 1, 1), (2, 0, 0)]
    assert result["broken"].seconds == 120 and len(result.disagreements) == 1
    assert ("Z3" in repr(result)) == bool(peers.command("z3"))
    html = result._repr_html_()
    assert "<table" in html and "<img" in html and "<i>" not in html and "<b>" not in html
    assert "ZeroDivisionError" in html and "Skipped empty" in html
    assert "_$x^$ &lt;i&gt; (2)" in result.cactus().render("svg").decode()
    assert "$a^$ &lt;b&gt;" in result.scatter("_$x^$ <i>", "broken").render("svg").decode()
    with pytest.raises(SmtlabError, match="no solver 'nobody'"):
        result.scatter("gullible", "nobody")


def test_limits_and_models():
    Path("a.smt2").write_text(PROBLEMS["$a^$ <b>"])
    assert race("a.smt2", {"a": Endless}, 0.05, z3=False)["a"][:4] == (1, 0, 0, 0.05)
    assert race(Path(), {"a": Gullible}, z3=False, check_models=True)["a"].wrong == 1


def test_an_interruption_keeps_the_results_so_far():
    made = []

    def theory():
        made.append(1)
        if len(made) > 2:
            raise KeyboardInterrupt
        return SmallValues()

    result = race(PROBLEMS, {"a": theory}, z3=False)
    assert result["a"].files == 1 and "Interrupted" in repr(result)


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (("nowhere", {"a": None}), "no file or folder nowhere"),
        (("(check-sat)", {"a": None}), "a name for each script"),
        (({"p": 3}, {"a": None}), "must be SMT-LIB text"),
        ((PROBLEMS, [None]), "a dict from labels"),
        ((PROBLEMS, {"a": SmallValues()}), "not a SmallValues object"),
        ((PROBLEMS, {"a": None}, 0), "above 0"),
    ],
)
def test_bad_input(arguments, message):
    with pytest.raises(SmtlabError, match=message):
        race(*arguments)
