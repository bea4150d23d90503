"""The labs and their exercises."""

from __future__ import annotations

from typing import NamedTuple

from ..base.errors import PlainError


class Exercise(NamedTuple):
    """`module` holds it, under `solutions/` and `skeleton/`. `judge` is a class in the
    package of the same name in `judges/`.

    It may call any other exercise. In grading, the reference stands in for those that it `needs`.
    """

    name: str
    module: str
    judge: str
    needs: tuple[str, ...] = ()

    @property
    def path(self) -> str:
        return f"skeleton/{self.module.replace('.', '/')}.py"

    @property
    def lab(self) -> Lab:
        return next(lab for lab in LABS if self in lab.exercises)


class Lab(NamedTuple):
    """`needs` names the exercises, from any lab, that its regression files run through."""

    number: str
    topic: str
    title: str
    exercises: tuple[Exercise, ...]
    needs: tuple[str, ...]

    @property
    def notebook(self) -> str:
        return f"labs/{self.number}-{self.topic}.ipynb"

    @property
    def regress(self) -> str:
        return f"regress/{self.number}-{self.topic}"

    @property
    def package(self) -> str:
        """Of an own lab: its folder in `skeleton/`."""
        return self.topic.replace("-", "_")

    @property
    def column(self) -> str:
        """What its regression files are called where points are counted."""
        return f"regress_{self.number}"


class OwnLab(NamedTuple):
    """`files` are all of its `folder`, so that it can travel. `theory` is as in a `Setup`."""

    folder: str
    files: dict[str, str]
    given: dict[str, str]
    hints: dict[str, list[str]]
    theory: str
    models: bool


_REWRITES = ("negate_bound", "to_difference", "to_bounds")
_CYCLES = ("has_negative_cycle", "find_negative_cycle")
_SLACK = ("distances_by_slack",)
INCREMENTAL = ("undo_edges", "repair_potential", "conflict_cycle")
GUIDING = (*_SLACK, "implied_edges", "explain_edge")
OVER_THE_REALS = ("real_edge", "exact_model")
CLOSURE = (
    *("union_classes", "undo_union", "link_proof"),
    *("merge_terms", "broken_disequality", "explain_equality"),
)
MCSAT = (
    *("evaluate_literal", "propagate_clauses", "narrow_feasible", "blame_empty", "pick_value"),
    *("fourier_motzkin", "explain_disequality", "backjump_or_split"),
)
_STEPS = ("move_watches", "enter_application", "congruence_lemma", "evaluate_equation")
FUNCTIONS = (*_STEPS, "undo_entries", "propagate_functions")
VALUES = ("lenient_apply", "apply_selector", "arrays_equal")
ROOTS = ("sturm_chain", "count_roots", "isolate_root")
PRINTING = ("free_symbols", "rename_bound", "nary_arguments", "restore_chains")
CLASSIFYING = ("linearity", "difference_fragments", "minimal_logics")
_MOVES = ("update_value", "pivot")
SIMPLEX = (*_MOVES, "assert_bound", "repair_rows", "row_conflict")
SIMPLIFYING = ("normal_form", "merge_signs", "possible_signs")
MODULES = (*SIMPLIFYING, "reduce_by", "groebner_basis", "relax")
_RULES = ("plug_in", "without_root", "at_minus_infinity", "just_above")
SUBSTITUTING = ("root_candidates", *_RULES, "substitute_candidate")
ON_A_LINE = ("isolate_roots", "cell_samples", "infeasible_subset")
LIFTING = ("roots_over", "cell_around", "next_sample", "smallest_cover")
PROJECTING = ("reduced_projection", "safe_projection")
WHOLE = ("gomory_cut", "branch_and_bound")
EXCHANGE = ("exchange_equalities", "find_arrangement")
BY_MODELS = ("unheard_equalities", "class_values", "guessed_equalities")
_ARITHMETIC = (*SIMPLEX, "implied_bounds", "concrete_values", *WHOLE)

LABS = [
    Lab(
        "00",
        "first-steps",
        "First steps",
        (
            Exercise("meeting_script", "intro.encoding", "encodings.MeetingScript"),
            Exercise("job_constraints", "intro.encoding", "encodings.JobConstraints"),
            Exercise("machine_constraints", "intro.encoding", "encodings.MachineConstraints"),
        ),
        ("job_constraints", "machine_constraints"),
    ),
    Lab(
        "01",
        "rewrites",
        "Rewrites",
        (
            Exercise("negate_bound", "idl.rewrites", "rewrites.NegateBound"),
            Exercise("to_difference", "idl.rewrites", "rewrites.ToDifference", _REWRITES[:1]),
            Exercise("to_bounds", "idl.rewrites", "rewrites.ToBounds", _REWRITES[:2]),
            Exercise(
                "rewrite_tests", "idl.rewrite_tests", "planted_faults.RewriteTests", _REWRITES
            ),
        ),
        _REWRITES,
    ),
    Lab(
        "02",
        "negative-cycles",
        "Negative cycles",
        (
            Exercise("has_negative_cycle", "idl.cycles", "cycles.HasNegativeCycle"),
            Exercise("find_negative_cycle", "idl.cycles", "cycles.FindNegativeCycle", _CYCLES[:1]),
        ),
        (*_REWRITES, *_CYCLES),
    ),
    Lab(
        "03",
        "models",
        "Models",
        (
            Exercise("shortest_path_model", "idl.models", "models.ShortestPathModel", _CYCLES),
            Exercise("shift_to_zero", "idl.models", "models.ShiftToZero"),
        ),
        (*_REWRITES, "find_negative_cycle", "shortest_path_model", "shift_to_zero"),
    ),
    Lab(
        "04",
        "incremental",
        "Incremental difference logic",
        (
            Exercise("undo_edges", "idl.potentials", "potentials.UndoEdges"),
            Exercise("repair_potential", "idl.potentials", "potentials.RepairPotential"),
            Exercise("conflict_cycle", "idl.potentials", "potentials.ConflictCycle"),
            Exercise("distances_by_slack", "idl.propagation", "propagation.DistancesBySlack"),
            Exercise("implied_edges", "idl.propagation", "propagation.ImpliedEdges", _SLACK),
            Exercise("explain_edge", "idl.propagation", "propagation.ExplainEdge", _SLACK),
            Exercise("real_edge", "idl.reals", "reals.RealEdge"),
            Exercise("exact_model", "idl.reals", "reals.ExactModel"),
        ),
        (*_REWRITES, "shift_to_zero", *INCREMENTAL, *GUIDING, *OVER_THE_REALS),
    ),
    Lab(
        "05",
        "congruence",
        "Congruence closure",
        (
            Exercise("union_classes", "uf.classes", "classes.UnionClasses"),
            Exercise("undo_union", "uf.classes", "classes.UndoUnion"),
            Exercise("link_proof", "uf.proofs", "proofs.LinkProof"),
            Exercise(
                "merge_terms", "uf.classes", "classes.MergeTerms", ("union_classes", "link_proof")
            ),
            Exercise("broken_disequality", "uf.classes", "classes.BrokenDisequality"),
            Exercise("explain_equality", "uf.proofs", "proofs.ExplainEquality"),
            Exercise("function_tables", "uf.functions", "functions.FunctionTables"),
            Exercise("ackermann_constraints", "uf.functions", "functions.AckermannConstraints"),
        ),
        (*CLOSURE, "function_tables", "ackermann_constraints"),
    ),
    Lab(
        "06",
        "mcsat",
        "MCSat",
        (
            Exercise("evaluate_literal", "mcsat.values", "feasible.EvaluateLiteral"),
            Exercise("propagate_clauses", "mcsat.booleans", "clauses.PropagateClauses"),
            Exercise("narrow_feasible", "mcsat.values", "feasible.NarrowFeasible"),
            Exercise("blame_empty", "mcsat.values", "feasible.BlameEmpty"),
            Exercise("pick_value", "mcsat.values", "feasible.PickValue"),
            Exercise("fourier_motzkin", "mcsat.explanations", "resolvents.FourierMotzkin"),
            Exercise(
                "explain_disequality",
                "mcsat.explanations",
                "resolvents.ExplainDisequality",
                ("fourier_motzkin",),
            ),
            Exercise("backjump_or_split", "mcsat.booleans", "clauses.BackjumpOrSplit"),
        ),
        MCSAT,
    ),
    Lab(
        "07",
        "mcsat-functions",
        "MCSat with functions",
        (
            Exercise("move_watches", "mcsat.applications", "applications.MoveWatches"),
            Exercise("enter_application", "mcsat.applications", "applications.EnterApplication"),
            Exercise("undo_entries", "mcsat.applications", "applications.UndoEntries"),
            Exercise("congruence_lemma", "mcsat.applications", "congruences.CongruenceLemma"),
            Exercise("evaluate_equation", "mcsat.applications", "congruences.EvaluateEquation"),
            Exercise(
                "propagate_functions",
                "mcsat.applications",
                "congruences.PropagateFunctions",
                _STEPS,
            ),
        ),
        (*MCSAT, *FUNCTIONS),
    ),
    Lab(
        "08",
        "validation",
        "Model validation",
        (
            Exercise("lenient_apply", "validation.values", "leniency.LenientApply"),
            Exercise("apply_selector", "validation.values", "leniency.ApplySelector"),
            Exercise("arrays_equal", "validation.values", "arrays.ArraysEqual"),
            Exercise("sturm_chain", "validation.roots", "roots.SturmChain"),
            Exercise("count_roots", "validation.roots", "roots.CountRoots", ROOTS[:1]),
            Exercise("isolate_root", "validation.roots", "roots.IsolateRoot", ROOTS[:2]),
        ),
        (*VALUES, *ROOTS),
    ),
    Lab(
        "09",
        "export",
        "Export and logics",
        (
            Exercise("free_symbols", "export.printing", "binders.FreeSymbols"),
            Exercise("rename_bound", "export.printing", "binders.RenameBound", PRINTING[:1]),
            Exercise("nary_arguments", "export.printing", "nestings.NaryArguments"),
            Exercise("restore_chains", "export.printing", "nestings.RestoreChains"),
            Exercise("linearity", "export.fragments", "fragments.Linearity"),
            Exercise("difference_fragments", "export.fragments", "fragments.DifferenceFragments"),
            Exercise("minimal_logics", "export.fragments", "fragments.MinimalLogics"),
        ),
        (*PRINTING, *CLASSIFYING),
    ),
    Lab(
        "10",
        "simplex",
        "Simplex",
        (
            Exercise("update_value", "simplex.pivoting", "moves.UpdateValue"),
            Exercise("assert_bound", "simplex.pivoting", "moves.AssertBound", _MOVES[:1]),
            Exercise("pivot", "simplex.pivoting", "moves.Pivot"),
            Exercise("repair_rows", "simplex.pivoting", "repairs.RepairRows", _MOVES),
            Exercise("row_conflict", "simplex.pivoting", "repairs.RowConflict"),
            Exercise("implied_bounds", "simplex.consequences", "consequences.ImpliedBounds"),
            Exercise("concrete_values", "simplex.consequences", "consequences.ConcreteValues"),
            Exercise("gomory_cut", "simplex.integers", "cuts.GomoryCut"),
            Exercise(
                "branch_and_bound",
                "simplex.integers",
                "cuts.BranchAndBound",
                (*SIMPLEX, "gomory_cut"),
            ),
        ),
        _ARITHMETIC,
    ),
    Lab(
        "11",
        "combination",
        "Theory combination",
        (
            Exercise("purify", "combination.purity", "purity.Purify"),
            Exercise("exchange_equalities", "combination.exchange", "sides.ExchangeEqualities"),
            Exercise(
                "find_arrangement", "combination.exchange", "sides.FindArrangement", EXCHANGE[:1]
            ),
            Exercise("unheard_equalities", "combination.models", "guesses.UnheardEqualities"),
            Exercise("class_values", "combination.models", "guesses.ClassValues"),
            Exercise("guessed_equalities", "combination.models", "guesses.GuessedEqualities"),
        ),
        (*CLOSURE, "function_tables", *_ARITHMETIC, "purify", *EXCHANGE, *BY_MODELS),
    ),
    Lab(
        "12",
        "modules",
        "Modules and strategies",
        (
            Exercise("normal_form", "nra.simplifying", "signs.NormalForm"),
            Exercise("merge_signs", "nra.simplifying", "signs.MergeSigns"),
            Exercise("possible_signs", "nra.simplifying", "signs.PossibleSigns"),
            Exercise("reduce_by", "nra.bases", "ideals.ReduceBy"),
            Exercise("groebner_basis", "nra.bases", "ideals.GroebnerBasis", ("reduce_by",)),
            Exercise("relax", "nra.relaxing", "relaxations.Relax"),
            Exercise("my_strategy", "nra.choosing", "strategies.MyStrategy"),
        ),
        (*MODULES, *SIMPLEX, "concrete_values"),
    ),
    Lab(
        "13",
        "substitution",
        "Virtual substitution",
        (
            Exercise("root_candidates", "nra.candidates", "radicals.RootCandidates"),
            Exercise("plug_in", "nra.candidates", "radicals.PlugIn"),
            Exercise("without_root", "nra.candidates", "radicals.WithoutRoot"),
            Exercise("at_minus_infinity", "nra.candidates", "limits.AtMinusInfinity"),
            Exercise("just_above", "nra.candidates", "limits.JustAbove"),
            Exercise(
                "substitute_candidate", "nra.candidates", "limits.SubstituteCandidate", _RULES
            ),
        ),
        (*SIMPLIFYING, *SUBSTITUTING),
    ),
    Lab(
        "14",
        "cad",
        "Cylindrical algebraic decomposition",
        (
            Exercise("isolate_roots", "nra.lines", "lines.IsolateRoots"),
            Exercise("cell_samples", "nra.lines", "lines.CellSamples"),
            Exercise("infeasible_subset", "nra.lines", "lines.InfeasibleSubset"),
            Exercise("roots_over", "nra.projection", "projections.RootsOver"),
            Exercise("reduced_projection", "nra.projection", "projections.ReducedProjection"),
            Exercise("safe_projection", "nra.projection", "projections.SafeProjection"),
            Exercise("cell_around", "nra.covers", "covers.CellAround"),
            Exercise("next_sample", "nra.covers", "covers.NextSample", ("cell_samples",)),
            Exercise("smallest_cover", "nra.covers", "covers.SmallestCover", ("cell_samples",)),
        ),
        (*ON_A_LINE, *LIFTING, *PROJECTING),
    ),
]
EXERCISES = {exercise.name: exercise for lab in LABS for exercise in lab.exercises}
OWN: dict[Lab, OwnLab] = {}
"""An instructor's own labs. They join `LABS` and `EXERCISES` too, so never copy those early."""


def add(lab: Lab, own: OwnLab) -> None:
    OWN[lab] = own
    LABS[:] = sorted([*LABS, lab])
    EXERCISES.update({exercise.name: exercise for exercise in lab.exercises})


def columns() -> list[str]:
    """All that can earn points."""
    return [*EXERCISES, *(lab.column for lab in LABS)]


def given_code() -> tuple[tuple[str, str], ...]:
    """The own labs' modules that hold no exercise, by their paths under `skeleton/`."""
    return tuple(pair for own in OWN.values() for pair in own.given.items())


def lookup(name: object) -> Exercise | Lab:
    """An exercise by its name, or a lab by its number (`02`, `2`, `lab02`), topic or notebook."""
    text = str(getattr(name, "__name__", name))
    if text in EXERCISES:
        return EXERCISES[text]
    bare = text.replace("\\", "/").rstrip("/").rpartition("/")[2].removesuffix(".ipynb")
    bare = bare.lower().removeprefix("lab").strip(" -_")
    for lab in LABS:
        if bare and bare.zfill(2) in (lab.number, lab.topic, f"{lab.number}-{lab.topic}"):
            return lab
    from difflib import get_close_matches

    close = get_close_matches(text[:100], EXERCISES, n=1)
    advice = f"Did you mean {close[0]}?" if close else "`smtlab check LAB` lists a lab's exercises."
    if len(text) == 2 and "50" <= text <= "99":
        advice = "A lab from 50 up comes with a handout, or from own_labs in a course.toml above."
    numbers = ", ".join(lab.number for lab in LABS)
    raise PlainError(f"there is no exercise or lab {text!r:.80}. {advice} The labs: {numbers}.")


def lookup_exercise(name: object) -> Exercise:
    found = lookup(name)
    if isinstance(found, Lab):
        names = ", ".join(exercise.name for exercise in found.exercises)
        raise PlainError(f"name one exercise of lab {found.number}: {names}")
    return found
