"""Terms. They are immutable and hash-consed: equal terms are one object, so `==` is `is`.

Each operator is a class, which both builds terms and matches them:

    match Le(y - x, 3):
        case Le(Sub(y, x), Num(n)): ...

A pattern with two positions matches only terms with two arguments; `And(args=[...])` matches any.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from itertools import count, islice
from typing import TYPE_CHECKING, Any, ClassVar, NamedTuple, Self, TypeAlias, cast
from weakref import ref

from ..base.errors import SortError
from .sorts import BOOL, INT, REAL, Sort

if TYPE_CHECKING:
    from fractions import Fraction

Number: TypeAlias = "int | Fraction"
Operand: TypeAlias = "Term | int | Fraction"

_serials = count(1)


class _Entry(ref["Term"]):
    """A weak reference in the table of terms. A WeakValueDictionary costs three times as much."""

    __slots__ = ("key",)
    key: tuple[Any, ...]


_terms: dict[tuple[Any, ...], _Entry] = {}


def _forget(entry: _Entry, terms: dict[tuple[Any, ...], _Entry] = _terms) -> None:
    if terms.get(entry.key) is entry:
        del terms[entry.key]


class Printers(NamedTuple):
    """The two notations of a term.

    A printer must know every class of terms, so it cannot be defined below them. The package's
    `__init__` supplies those of `text.py`.
    """

    smtlib: Callable[[Term], str]
    mathematics: Callable[[Term], str]


class Term:
    """An operator applied to `args`. `payload` holds any other data, such as a variable's name."""

    __slots__ = ("__weakref__", "args", "payload", "sort")
    args: tuple[Term, ...]
    sort: Sort
    payload: Any
    printers: ClassVar[Printers]

    @classmethod
    def _make(cls, args: tuple[Term, ...], sort: Sort, payload: Any = None) -> Self:
        key = (cls, args, sort, payload)
        entry = _terms.get(key)
        if entry is not None and (known := entry()) is not None:
            return known  # type: ignore[return-value]
        term = object.__new__(cls)
        term.args, term.sort, term.payload = args, sort, payload
        entry = _Entry(term, _forget)
        entry.key = key
        _terms[key] = entry
        return term

    def with_args(self, args: Sequence[Term]) -> Term:
        """The same operator on other arguments of the same sorts."""
        return self._make(tuple(args), self.sort, self.payload)

    def smtlib(self) -> str:
        """The term in SMT-LIB's syntax. `str(term)` gives mathematics."""
        return Term.printers.smtlib(self)

    def __repr__(self) -> str:
        return Term.printers.mathematics(self)

    def __reduce__(self) -> tuple[Any, ...]:
        return self._make, (self.args, self.sort, self.payload)

    def __bool__(self) -> bool:
        raise SortError(
            f"Python asked whether the term {self} is true, but a term has no truth value. "
            "Write And(a, b), Or(a, b) and Not(a) in place of `and`, `or`, `not` and a <= b <= c."
        )

    def __add__(self, other: Operand) -> Term:
        return Add(self, other)

    def __radd__(self, other: Operand) -> Term:
        return Add(other, self)

    def __sub__(self, other: Operand) -> Term:
        return Sub(self, other)

    def __rsub__(self, other: Operand) -> Term:
        return Sub(other, self)

    def __mul__(self, other: Operand) -> Term:
        return Mul(self, other)

    def __rmul__(self, other: Operand) -> Term:
        return Mul(other, self)

    def __neg__(self) -> Term:
        return Neg(self)

    def __le__(self, other: Operand) -> Term:
        return Le(self, other)

    def __lt__(self, other: Operand) -> Term:
        return Lt(self, other)

    def __ge__(self, other: Operand) -> Term:
        return Ge(self, other)

    def __gt__(self, other: Operand) -> Term:
        return Gt(self, other)

    def __and__(self, other: Term) -> Term:
        return And(self, other)

    def __or__(self, other: Term) -> Term:
        return Or(self, other)

    def __invert__(self) -> Term:
        return Not(self)


class Var(Term):
    """An unknown: what SMT-LIB calls a declared constant."""

    __slots__ = ()
    __match_args__ = ("name",)

    def __new__(cls, name: str, sort: Sort = INT) -> Self:
        if not isinstance(name, str) or "|" in name:
            raise SortError(f"a variable's name is text without a bar in it, not {name!r}")
        return cls._make((), sort, (name, 0))

    @classmethod
    def fresh(cls, name: str, sort: Sort = INT) -> Self:
        """A variable that differs from all others, whatever they are called."""
        return cls._make((), sort, (name, next(_serials)))

    @property
    def name(self) -> str:
        return cast(str, self.payload[0])


class Num(Term):
    """A number of sort Int or Real. `(- 3)` is read as `Num(-3)`."""

    __slots__ = ()
    __match_args__ = ("value",)

    def __new__(cls, value: Number, sort: Sort | None = None) -> Self:
        if type(value) is int:
            return cls._make((), sort or INT, value)
        if isinstance(value, bool) or not hasattr(value, "denominator"):
            raise SortError(_not_a_term(value))
        is_integer = hasattr(value, "__index__")
        if not is_integer and sort == INT:
            raise SortError(f"{value} is not an integer")
        exact: Number = int(value.numerator)
        if value.denominator != 1:
            from fractions import Fraction

            exact = Fraction(exact, int(value.denominator))
        return cls._make((), sort or (INT if is_integer else REAL), exact)

    @property
    def value(self) -> Number:
        return cast("Number", self.payload)


class Truth(Term):
    """`TRUE` or `FALSE`."""

    __slots__ = ()
    __match_args__ = ("value",)

    def __new__(cls, value: bool) -> Self:
        return cls._make((), BOOL, bool(value))

    @property
    def value(self) -> bool:
        return cast(bool, self.payload)


TRUE, FALSE = Truth(True), Truth(False)
ZERO = Var._make((), INT, ("ZERO", -1))
"""The variable whose value is always 0. It turns `x <= 5` into the difference `x - ZERO <= 5`."""


def Ints(names: str) -> tuple[Var, ...]:
    """Integer variables, as in `x, y = Ints("x y")`."""
    return Consts(names, INT)


def Bools(names: str) -> tuple[Var, ...]:
    """Boolean variables, as in `p, q = Bools("p q")`."""
    return Consts(names, BOOL)


def Reals(names: str) -> tuple[Var, ...]:
    """Real variables, as in `x, y = Reals("x y")`."""
    return Consts(names, REAL)


def Consts(names: str, sort: Sort) -> tuple[Var, ...]:
    """Variables of any sort, as in `a, b = Consts("a b", Sort("U"))`."""
    return tuple(Var(name, sort) for name in names.replace(",", " ").split())


def _not_a_term(value: object) -> str:
    if isinstance(value, bool):
        return (
            f"expected a term, but got Python's {value}. If that is something you know already, "
            "test it with `if`. If you wrote == or != between terms, write Eq(a, b) or "
            "Distinct(a, b): Python's operators only ask whether they are the same term."
        )
    if isinstance(value, float):
        return f"{value} is a float, and floats are not exact: use an int, a Fraction or a Rational"
    if isinstance(value, Term):
        return f"expected a Python number, but {value} is already a term"
    advice = " Compare strings with Python's == and `if`." if isinstance(value, str) else ""
    return f"expected a term or a number, but got {value!r:.80}.{advice}"


def _fit_to_sorts(name: str, args: Sequence[Term], sorts: Iterable[Sort]) -> tuple[Term, ...]:
    """Check the arguments against these sorts, and convert Int to Real where that is needed."""
    fitted = list(args)
    for index, (arg, sort) in enumerate(zip(args, sorts, strict=False)):
        if arg.sort == sort:
            continue
        if (arg.sort, sort) != (INT, REAL):
            raise SortError(f"{name} needs {sort} here, but {arg!r:.60} is {arg.sort}", index)
        fitted[index] = Num(arg.value, REAL) if isinstance(arg, Num) else ToReal(arg)
    return tuple(fitted)


def as_sort(term: Term, sort: Sort, context: str) -> Term:
    """The term at that sort, or a `SortError` that says what `context` needs."""
    return _fit_to_sorts(context, [term], [sort])[0]


def _check_arity(name: str, given: int, least: int, most: int | None) -> None:
    if given < least or (most is not None and given > most):
        wanted = "1 argument" if least == 1 else f"{least} arguments"
        if most != least:
            wanted = f"at least {wanted}"
        raise SortError(f"{name} takes {wanted}, but got {given}")


def _common_sort(args: Sequence[Term]) -> Sort:
    first = args[0].sort
    return REAL if first == INT and any(arg.sort == REAL for arg in args) else first


class Operator(Term):
    """A built-in operator. A subclass states its signature in its class line."""

    __slots__ = ()
    __match_args__ = ("left", "right")
    by_symbol: ClassVar[dict[str, type[Operator]]] = {}
    symbol: ClassVar[str]
    arity: ClassVar[tuple[int, int | None]]
    takes: ClassVar[Sort | str]
    gives: ClassVar[Sort | None]
    pairs: ClassVar[tuple[Sort, ...]]

    def __init_subclass__(
        cls,
        symbol: str = "",
        arity: tuple[int, int | None] = (2, 2),
        takes: Sort | str = "numbers",
        gives: Sort | None = None,
    ) -> None:
        cls.symbol, cls.arity, cls.takes, cls.gives = symbol, arity, takes, gives
        sorts = (INT, REAL) if isinstance(takes, str) else (takes,)
        cls.pairs = sorts if arity in ((2, 2), (0, None), (1, None)) else ()
        if symbol:
            Operator.by_symbol.setdefault(symbol, cls)

    def __new__(cls, *operands: Operand | Iterable[Operand]) -> Self:
        if not cls.symbol:
            raise SortError(
                f"{cls.__name__} stands for several operators, so it can match a term but not "
                "build one. Call one of them, such as Le, or type(atom)."
            )
        given: Any = operands
        if len(given) == 2 and isinstance(given[0], Term) and isinstance(given[1], Term):
            # Most terms have two arguments that fit as they are.
            sort = given[0].sort
            if sort == given[1].sort and (sort in cls.pairs or cls.takes == "alike"):
                return cls._make(given, cls.gives or sort)
        if len(given) == 1 and cls.arity[1] is None and hasattr(given[0], "__iter__"):
            given = given[0]
        return cast("Self", cls._build([a if isinstance(a, Term) else Num(a) for a in given]))

    @classmethod
    def _build(cls, args: list[Term]) -> Term:
        _check_arity(cls.symbol, len(args), *cls.arity)
        sort = _common_sort(args) if isinstance(cls.takes, str) else cls.takes
        if cls.takes == "numbers" and sort != REAL:
            sort = INT
        return cls._make(_fit_to_sorts(cls.symbol, args, [sort] * len(args)), cls.gives or sort)

    @property
    def left(self) -> Term:
        return self._pair()[0]

    @property
    def right(self) -> Term:
        return self._pair()[1]

    def _pair(self) -> tuple[Term, ...]:
        if len(self.args) != 2:
            raise AttributeError(f"{self} does not have two sides: use .args")
        return self.args


class Unary(Operator):
    __slots__ = ()
    __match_args__ = ("arg",)

    @property
    def arg(self) -> Term:
        return self.args[0]


class Comparison(Operator):
    """One of `<=`, `<`, `>=`, `>`, `=` and `distinct`."""

    __slots__ = ()


class Junction(Operator):
    """`and` and `or` also take one argument, which they return, or none."""

    __slots__ = ()

    @classmethod
    def _build(cls, args: list[Term]) -> Term:
        if len(args) > 1:
            return super()._build(args)
        return as_sort(args[0], BOOL, cls.symbol) if args else Truth(cls is And)


class Not(Unary, symbol="not", arity=(1, 1), takes=BOOL):
    __slots__ = ()


class And(Junction, symbol="and", arity=(0, None), takes=BOOL):
    __slots__ = ()


class Or(Junction, symbol="or", arity=(0, None), takes=BOOL):
    __slots__ = ()


class Implies(Operator, symbol="=>", takes=BOOL):
    __slots__ = ()


class Xor(Operator, symbol="xor", takes=BOOL):
    __slots__ = ()


class Ite(Operator, symbol="ite", arity=(3, 3)):
    __slots__ = ()
    __match_args__ = ("condition", "then", "otherwise")

    @classmethod
    def _build(cls, args: list[Term]) -> Term:
        _check_arity("ite", len(args), 3, 3)
        sort = _common_sort(args[1:])
        return cls._make(_fit_to_sorts("ite", args, [BOOL, sort, sort]), sort)

    @property
    def condition(self) -> Term:
        return self.args[0]

    @property
    def then(self) -> Term:
        return self.args[1]

    @property
    def otherwise(self) -> Term:
        return self.args[2]


class Eq(Comparison, symbol="=", takes="alike", gives=BOOL):
    __slots__ = ()


class Distinct(Comparison, symbol="distinct", arity=(2, None), takes="alike", gives=BOOL):
    __slots__ = ()


class Le(Comparison, symbol="<=", gives=BOOL):
    __slots__ = ()


class Lt(Comparison, symbol="<", gives=BOOL):
    __slots__ = ()


class Ge(Comparison, symbol=">=", gives=BOOL):
    __slots__ = ()


class Gt(Comparison, symbol=">", gives=BOOL):
    __slots__ = ()


class Add(Operator, symbol="+", arity=(1, None)):
    __slots__ = ()


class Sub(Operator, symbol="-"):
    __slots__ = ()


class Neg(Unary, symbol="-", arity=(1, 1)):
    __slots__ = ()

    @classmethod
    def _build(cls, args: list[Term]) -> Term:
        if len(args) == 1 and isinstance(args[0], Num):
            return Num(-args[0].value, args[0].sort)
        match args:
            # The linear logics admit a fraction only with its sign on top.
            case [Quotient(Num(above), Num(below) as divisor)] if below:
                return Quotient(Num(-above, REAL), divisor)
        return super()._build(args)


class Mul(Operator, symbol="*", arity=(1, None)):
    __slots__ = ()


class Div(Operator, symbol="div", takes=INT):
    __slots__ = ()


class Mod(Operator, symbol="mod", takes=INT):
    __slots__ = ()


class Abs(Unary, symbol="abs", arity=(1, 1)):
    __slots__ = ()


class Quotient(Operator, symbol="/", takes=REAL):
    __slots__ = ()


class ToReal(Unary, symbol="to_real", arity=(1, 1), takes=INT, gives=REAL):
    __slots__ = ()


class ToInt(Unary, symbol="to_int", arity=(1, 1), takes=REAL, gives=INT):
    __slots__ = ()


class IsInt(Unary, symbol="is_int", arity=(1, 1), takes=REAL, gives=BOOL):
    __slots__ = ()


class _Signature(NamedTuple):
    name: str
    domain: tuple[Sort, ...]
    sort: Sort
    indices: tuple[Any, ...] = ()


class Function(_Signature):
    """A function symbol at one signature: declared, or an instance such as `(_ extract 7 0)`."""

    __slots__ = ()

    def __new__(
        cls, name: str, domain: Iterable[Sort] | Sort, sort: Sort, indices: tuple[Any, ...] = ()
    ) -> Self:
        sorts = (domain,) if isinstance(domain, Sort) else tuple(domain)
        return super().__new__(cls, name, sorts, sort, indices)

    def __call__(self, *args: Operand) -> Term:
        return Apply(self, *args)


class Apply(Term):
    """A function applied to arguments."""

    __slots__ = ()
    __match_args__ = ("function", "args")

    def __new__(cls, function: Function, *operands: Operand) -> Self:
        args = [a if isinstance(a, Term) else Num(a) for a in operands]
        _check_arity(function.name, len(args), len(function.domain), len(function.domain))
        return cls._make(
            _fit_to_sorts(function.name, args, function.domain), function.sort, function
        )

    @property
    def function(self) -> Function:
        return cast(Function, self.payload)


class Quantifier(Term):
    """`forall` or `exists`. Its variables should be fresh, so that no substitution captures.

    The arguments are the body, and then the terms of its patterns.
    """

    __slots__ = ()
    __match_args__ = ("kind", "variables", "body")

    def __new__(
        cls,
        kind: str,
        variables: Sequence[Var],
        body: Term,
        patterns: Sequence[Sequence[Term]] = (),
    ) -> Self:
        args = (as_sort(body, BOOL, kind), *(term for pattern in patterns for term in pattern))
        return cls._make(args, BOOL, (kind, tuple(variables), tuple(map(len, patterns))))

    @property
    def patterns(self) -> list[tuple[Term, ...]]:
        rest = iter(self.args[1:])
        return [tuple(islice(rest, length)) for length in self.payload[2]]

    @property
    def kind(self) -> str:
        return cast(str, self.payload[0])

    @property
    def variables(self) -> tuple[Var, ...]:
        return cast("tuple[Var, ...]", self.payload[1])

    @property
    def body(self) -> Term:
        return self.args[0]
