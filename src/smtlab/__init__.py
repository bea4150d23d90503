"""smtlab: learn how SMT solvers work by writing one.

These names are the public API, described in `docs/reference.md`. Each is imported when it is first
used, so that `smtlab solve` starts fast.
"""

from typing import TYPE_CHECKING, Any

__version__ = "0.1.0"

if TYPE_CHECKING:
    from .arith.algebraic import Real
    from .arith.linear import Bound, Constraint, Farkas, Feasible, Rational
    from .arith.polynomials import Polynomial
    from .base.errors import SmtlabError
    from .base.events import step
    from .base.not_started import NotStarted
    from .bench.families import family
    from .bench.racing import race
    from .cdclt.small_values import SmallValues
    from .cdclt.theory import GiveUp, IncrementalTheory, Theory
    from .course.checking.judge import Judge
    from .course.notebook import check, hint, mine, ready, replay
    from .mcsat.atoms import Application, Equation, Table, Variable, Watches
    from .mcsat.core import Core
    from .mcsat.mocks import MockCore
    from .mcsat.plugin import Calculus, Lemma, Plugin
    from .mcsat.trail import EVALUATED, Trail
    from .model.model import Model
    from .model.values import INVALID, UNKNOWN, Array, Data, Selector, Value
    from .nra.constraints import Cases, Formula, PolyConstraint
    from .nra.manager import Manager
    from .nra.module import Answer, Module
    from .nra.points import Point, between, is_rational, minimal_polynomial, real_roots, sign_at
    from .nra.poly import Poly, Polys, subresultants
    from .nra.records import Candidate, Cell, Root, Tracked
    from .nra.strategy import Condition, Strategy
    from .preprocess.purification import Names, owner
    from .sat.clauses import Clause, Literal
    from .smtlib.logics import logics_for
    from .smtlib.parser import parse
    from .smtlib.printing.trees import Shape, Symbol, Tree, bottom_up, spellings
    from .solver.api import Solver
    from .solver.exporting import detect_logic, export, format_term
    from .solver.script import run_script
    from .solver.validation import validate
    from .structures.egraph import CONGRUENCE, Disequality, Egraph, Reason
    from .structures.graph import Edge, Graph, Node
    from .structures.job_shop import JobShop, Task
    from .structures.network import Delta, Network
    from .structures.sides import Side
    from .structures.tableau import Cut, Limit, Row, Tableau, Unknown
    from .terms.coefficients import ARITHMETIC, is_coefficient
    from .terms.sorts import BOOL, INT, REAL, Sort
    from .terms.terms import (
        FALSE,
        TRUE,
        ZERO,
        Abs,
        Add,
        And,
        Apply,
        Bools,
        Comparison,
        Consts,
        Distinct,
        Div,
        Eq,
        Function,
        Ge,
        Gt,
        Implies,
        Ints,
        Ite,
        Le,
        Lt,
        Mod,
        Mul,
        Neg,
        Not,
        Num,
        Or,
        Quotient,
        Reals,
        Sub,
        Term,
        ToReal,
        Var,
        Xor,
    )
    from .terms.walk import subterms
    from .views.arithmetic.curves import plot_curves
    from .views.arithmetic.planes import half_planes
    from .views.arithmetic.polygons import polygon
    from .views.arithmetic.roots import plot_roots
    from .views.arithmetic.signs import plot_cells, sign_table
    from .views.charts import compare_conflicts, number_line
    from .views.dialogue import dialogue
    from .views.egraphs import chain
    from .views.graphs import draw
    from .views.logics import lattice
    from .views.schedules import gantt
    from .views.strategy_editor import StrategyEditor

_HOMES = {
    "arith.algebraic": """Real""",
    "arith.linear": """Bound Constraint Farkas Feasible Rational""",
    "arith.polynomials": """Polynomial""",
    "base.errors": """SmtlabError""",
    "base.events": """step""",
    "base.not_started": """NotStarted""",
    "bench.families": """family""",
    "bench.racing": """race""",
    "cdclt.small_values": """SmallValues""",
    "cdclt.theory": """GiveUp IncrementalTheory Theory""",
    "course.checking.judge": """Judge""",
    "course.notebook": """check hint mine ready replay""",
    "mcsat.atoms": """Application Equation Table Variable Watches""",
    "mcsat.core": """Core""",
    "mcsat.mocks": """MockCore""",
    "mcsat.plugin": """Calculus Lemma Plugin""",
    "mcsat.trail": """EVALUATED Trail""",
    "model.model": """Model""",
    "model.values": """INVALID UNKNOWN Array Data Selector Value""",
    "nra.constraints": """Cases Formula PolyConstraint""",
    "nra.manager": """Manager""",
    "nra.module": """Answer Module""",
    "nra.points": """Point between is_rational minimal_polynomial real_roots
sign_at""",
    "nra.poly": """Poly Polys subresultants""",
    "nra.records": """Candidate Cell Root Tracked""",
    "nra.strategy": """Condition Strategy""",
    "preprocess.purification": """Names owner""",
    "sat.clauses": """Clause Literal""",
    "smtlib.logics": """logics_for""",
    "smtlib.parser": """parse""",
    "smtlib.printing.trees": """Shape Symbol Tree bottom_up spellings""",
    "solver.api": """Solver""",
    "solver.exporting": """detect_logic export format_term""",
    "solver.script": """run_script""",
    "solver.validation": """validate""",
    "structures.egraph": """CONGRUENCE Disequality Egraph Reason""",
    "structures.graph": """Edge Graph Node""",
    "structures.job_shop": """JobShop Task""",
    "structures.network": """Delta Network""",
    "structures.sides": """Side""",
    "structures.tableau": """Cut Limit Row Tableau Unknown""",
    "terms.coefficients": """ARITHMETIC is_coefficient""",
    "terms.sorts": """BOOL INT REAL Sort""",
    "terms.terms": """FALSE TRUE ZERO Abs Add And Apply Bools Comparison Consts
Distinct Div Eq Function Ge Gt Implies Ints Ite Le Lt Mod
Mul Neg Not Num Or Quotient Reals Sub Term ToReal Var Xor""",
    "terms.walk": """subterms""",
    "views.arithmetic.curves": """plot_curves""",
    "views.arithmetic.planes": """half_planes""",
    "views.arithmetic.polygons": """polygon""",
    "views.arithmetic.roots": """plot_roots""",
    "views.arithmetic.signs": """plot_cells sign_table""",
    "views.charts": """compare_conflicts number_line""",
    "views.dialogue": """dialogue""",
    "views.egraphs": """chain""",
    "views.graphs": """draw""",
    "views.logics": """lattice""",
    "views.schedules": """gantt""",
    "views.strategy_editor": """StrategyEditor""",
}
__all__ = [
    "ARITHMETIC",
    "BOOL",
    "CONGRUENCE",
    "EVALUATED",
    "FALSE",
    "INT",
    "INVALID",
    "REAL",
    "TRUE",
    "UNKNOWN",
    "ZERO",
    "Abs",
    "Add",
    "And",
    "Answer",
    "Application",
    "Apply",
    "Array",
    "Bools",
    "Bound",
    "Calculus",
    "Candidate",
    "Cases",
    "Cell",
    "Clause",
    "Comparison",
    "Condition",
    "Constraint",
    "Consts",
    "Core",
    "Cut",
    "Data",
    "Delta",
    "Disequality",
    "Distinct",
    "Div",
    "Edge",
    "Egraph",
    "Eq",
    "Equation",
    "Farkas",
    "Feasible",
    "Formula",
    "Function",
    "Ge",
    "GiveUp",
    "Graph",
    "Gt",
    "Implies",
    "IncrementalTheory",
    "Ints",
    "Ite",
    "JobShop",
    "Judge",
    "Le",
    "Lemma",
    "Limit",
    "Literal",
    "Lt",
    "Manager",
    "MockCore",
    "Mod",
    "Model",
    "Module",
    "Mul",
    "Names",
    "Neg",
    "Network",
    "Node",
    "Not",
    "NotStarted",
    "Num",
    "Or",
    "Plugin",
    "Point",
    "Poly",
    "PolyConstraint",
    "Polynomial",
    "Polys",
    "Quotient",
    "Rational",
    "Real",
    "Reals",
    "Reason",
    "Root",
    "Row",
    "Selector",
    "Shape",
    "Side",
    "SmallValues",
    "SmtlabError",
    "Solver",
    "Sort",
    "Strategy",
    "StrategyEditor",
    "Sub",
    "Symbol",
    "Table",
    "Tableau",
    "Task",
    "Term",
    "Theory",
    "ToReal",
    "Tracked",
    "Trail",
    "Tree",
    "Unknown",
    "Value",
    "Var",
    "Variable",
    "Watches",
    "Xor",
    "between",
    "bottom_up",
    "chain",
    "check",
    "compare_conflicts",
    "detect_logic",
    "dialogue",
    "draw",
    "export",
    "family",
    "format_term",
    "gantt",
    "half_planes",
    "hint",
    "is_coefficient",
    "is_rational",
    "lattice",
    "logics_for",
    "mine",
    "minimal_polynomial",
    "number_line",
    "owner",
    "parse",
    "plot_cells",
    "plot_curves",
    "plot_roots",
    "polygon",
    "race",
    "ready",
    "real_roots",
    "replay",
    "run_script",
    "sign_at",
    "sign_table",
    "spellings",
    "step",
    "subresultants",
    "subterms",
    "validate",
]


def __getattr__(name: str) -> Any:
    from importlib import import_module

    for home, names in _HOMES.items():
        if name in names.split():
            globals()[name] = getattr(import_module(f"{__name__}.{home}"), name)
            return globals()[name]
    raise AttributeError(f"module 'smtlab' has no attribute {name!r}")


def __dir__() -> list[str]:
    return __all__
