"""The debug mode accepts only valid lemmas, and names whoever breaks a contract."""

from collections import Counter
from random import Random

import pytest

from built_in import EXERCISES
from smtlab import REAL, Constraint, Farkas, MockCore, Rational, SmtlabError, Solver
from smtlab.arith.linear import RELATIONS
from smtlab.arith.sums import combined
from smtlab.course.checking.files import texts
from smtlab.course.checking.lab_judges import file_judge_of
from smtlab.mcsat.audit import BrokenContract
from smtlab.mcsat.certificates import arithmetic_flaw
from smtlab.smtlib.printing.printer import script
from smtlab.solver.reference import reference
from support import SCALE, oracle
from support.workspaces import sample


def test_whatever_certificate_is_accepted_has_a_valid_clause():
    """Nearly right ones: the sums are right, and the signs and relations are anything."""
    rng, verdicts = Random(0), Counter()

    def constraint():
        parts = {name: Rational(rng.choice([-1, 1, 2])) for name in "xy"[: rng.randint(1, 2)]}
        return Constraint(parts, rng.choice(RELATIONS), Rational(rng.randint(0, 1)))

    def step(*premises):
        weighted = [(Rational(rng.choice([1, 1, 1, 2, -1])), premise) for premise in premises]
        parts, bound = combined((m, (c.coefficients, c.bound)) for m, c in weighted)
        return Farkas(Constraint(parts, rng.choice(RELATIONS), bound), weighted)

    for _ in range(6000 * SCALE):
        core, given = MockCore(), [constraint() for _ in range(rng.randint(2, 3))]
        core.named("x", REAL), core.named("y", REAL)
        steps = [step(*given)]
        if len(given) == 3:
            sides = [
                given[2].scaled(rng.choice([n, n, n, 1]), rng.choice(["<", "<="])) for n in (1, -1)
            ]
            steps = [step(*pair) for pair in zip(given, sides, strict=False)]
        said = [
            s.conclusion._replace(relation=rng.choice([s.conclusion.relation, *RELATIONS]))
            for s in steps
        ]
        clause = [core.find(c) for c in (*(c.negated() for c in given), *said) if c.coefficients]
        flaw = arithmetic_flaw(core.trail, clause, steps)
        verdicts[len(steps), flaw is None] += 1
        if flaw is None:
            negated = [core.trail.atom[-literal].term() for literal in clause]
            assert oracle.answer(script(negated)) == "unsat", (negated, steps)
    assert min(verdicts[count, True] for count in (1, 2)) > 0 and verdicts[1, False]


@pytest.mark.parametrize(
    ("exercise", "attempt", "user", "words"),
    [
        ("evaluate_literal", "wrong_weak", "reals", "RealPlugin .* evaluated"),
        ("propagate_clauses", "wrong_none_is_false", "clauses", "BooleanPlugin .* is no conflict"),
        ("propagate_clauses", "wrong_not_listed", "clauses", "BooleanPlugin"),
        ("pick_value", "wrong_holes", "reals", "RealPlugin .* makes .* false"),
        ("fourier_motzkin", "wrong_strict", "reals", "RealPlugin .* not proved"),
        ("fourier_motzkin", "wrong_weak", "reals", "RealPlugin .* (no conflict|not proved)"),
        ("explain_disequality", "wrong_one_case", "reals", "RealPlugin .* not proved"),
        ("backjump_or_split", "wrong_never_splits", "", "backjump_or_split .* no way on"),
        (
            "congruence_lemma",
            "wrong_first_argument",
            "applications",
            "FunctionPlugin .* not proved",
        ),
        ("evaluate_equation", "wrong_min", "applications", "FunctionPlugin .* from level"),
        ("enter_application", "wrong_names", "applications", "FunctionPlugin .* missed"),
    ],
)
def test_a_faulty_exercise_is_named_and_gives_no_wrong_answer(
    exercise, attempt, user, words, monkeypatch
):
    space = dict(vars(reference("mcsat.explanations")))
    exec(sample(exercise, attempt), space)
    monkeypatch.setattr(reference(f"mcsat.{user}".rstrip(".")), exercise, space[exercise])
    lab, errors = EXERCISES[exercise].lab, []
    for name, text in texts(lab, None).items():
        for question in file_judge_of(lab).questions(name, text):
            solver = Solver(lambda: reference("mcsat").calculus(False), debug=True, timeout=30)
            solver.add(*question.formulas)
            try:
                assert solver.check() == question.status
            except BrokenContract as error:
                errors.append(error)
    with pytest.raises(SmtlabError, match=words):
        raise errors[0]
