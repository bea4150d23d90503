"""Terms, sorts and values of arrays, bit-vectors and datatypes, to a worker and back."""

import json

import pytest

from smtlab import Array, Data, Model, SmtlabError
from smtlab.course.checking.solver_files import model_fault
from smtlab.runner import codec, sort_codec
from smtlab.runner.jobs import table_key
from smtlab.smtlib.printing import printer
from smtlab.smtlib.source import Source
from smtlab.solver.script import problems
from smtlab.terms.walk import variables
from support import oracle

DECLARED = """
(declare-datatypes ((List 1) (Tree 0))
  ((par (T) ((nil) (cons (head T) (tail (List T))))) ((leaf) (node (children (List Tree))))))
(declare-sort S 0)
(declare-const l (List Int))(declare-const t Tree)(declare-const v (_ BitVec 70))
(declare-const a (Array S (Array Int Bool)))(declare-const s S)(declare-const n Int)
(declare-fun f ((List Int)) (_ BitVec 70))
"""


def parse(script):
    return problems(Source.of_text(script))[0].formulas


def formulas(*texts):
    return parse(DECLARED + "".join(f"(assert {text})" for text in texts))


def sent(value):
    return codec.decode(json.loads(codec.as_json(codec.encode(value))))


TERMS = formulas(
    "(= (cons 1 (as nil (List Int))) (tail l))",
    "((_ is node) (head (children t)))",
    "(bvult ((_ zero_extend 2) ((_ extract 67 0) (f l))) (bvadd v (_ bv590295810358705651712 70)))",
    "(= (store a s ((as const (Array Int Bool)) true)) a)",
    '(= (str.len "ab") n)',
    "(fp.lt ((_ to_fp 8 24) RNE 0.5) (_ +oo 8 24))",
)


def test_they_come_back_as_the_very_same():
    assert all(a is b for a, b in zip(sent(TERMS), TERMS, strict=True))
    sorts = [var.sort for var in variables(*TERMS)]
    assert sent(sorts) == sorts


def test_a_process_that_has_never_seen_a_datatype_builds_it_once(monkeypatch):
    data = codec.encode(TERMS)
    monkeypatch.setattr(sort_codec, "_datatypes", {})
    arrived = codec.decode(data)
    assert [term.smtlib() for term in arrived] == [term.smtlib() for term in TERMS]
    assert arrived[0] is not TERMS[0] and codec.encode(arrived) == data
    assert variables(arrived[0])[0] in variables(arrived[2])


def test_a_saved_script_declares_what_they_need():
    again = parse(printer.script(TERMS))
    assert [term.smtlib() for term in again] == [term.smtlib() for term in TERMS]
    capturing = formulas("(let ((m n)) (match l (((cons n r) (< m n)) (other false))))")
    assert oracle.confirmed(printer.script(capturing, "sat")) == "sat"


def test_a_patterns_variable_stays_apart_from_its_namesake():
    [formula] = formulas("(let ((m n)) (match l (((cons n r) (< m n)) (other false))))")
    arrived, values = sent(formula), {"l": Data("cons", 2, Data("nil")), "n": 1}
    assert model_fault([arrived], values) is None
    assert model_fault([arrived], values | {"n": 2}) is not None


def test_a_match_in_a_function_is_evaluated_for_each_call():
    first = "(define-fun next ((k (List Int))) Int (match k ((nil 0) ((cons h r) (+ h 1)))))"
    [formula] = parse(f"{DECLARED}{first}(assert (< (next l) (next (cons 5 l))))")
    [list_] = (var for var in variables(formula) if var.name == "l")
    assert Model({list_: Data("cons", 1, Data("nil"))}).evaluate(formula)


def test_a_long_value_arrives_whole_and_is_judged():
    value = Data("nil")
    for number in range(3000):
        value = Data("cons", number, value)
    assert sent({"l": value})["l"] is value
    assert model_fault(formulas("(= (head l) 2999)"), {"l": value}) is None
    assert model_fault(formulas("(= (head l) 0)"), {"l": value}) is not None


@pytest.mark.parametrize(
    ("text", "values"),
    [
        ("(= v v)", {"v": 2**70}),
        ("(= v v)", {"v": -1}),
        ("(= v v)", {"v": True}),
        ("(= l l)", {"l": Data("leaf")}),
        ("(= l l)", {"l": Data("cons", 1)}),
        ("(= l l)", {"l": Data("cons", "1", Data("nil"))}),
        ("(= a a)", {"a": Array(Array(0))}),
        ("(= a a)", {"a": Array(Array(False), {1: Array(False)})}),
        ("(= a a)", {"a": {}}),
    ],
)
def test_a_value_outside_its_sort_fails(text, values):
    assert model_fault(formulas(text), sent(values)) is not None


def test_a_selectors_table_counts_and_must_be_well_formed():
    [formula] = formulas("(= (head l) 7)")
    key, nil = table_key(formula.left.function), Data("nil")
    assert model_fault([formula], sent({"l": nil, key: {(nil,): 7}})) is None
    for table in ({}, {(nil,): 8}, {nil: 7}, {(Data("leaf"),): 7}):
        assert model_fault([formula], sent({"l": nil, key: table})) is not None


@pytest.mark.parametrize(
    ("old", "new"),
    [('"bvadd"', '"bvsum"'), ('"tail"', '"last"'), ('["node"]', '["root"]'), ("[70]", "[]")],
)
def test_a_reply_cannot_invent_an_operator_or_a_sort(old, new):
    text = codec.as_json(codec.encode(TERMS)).decode()
    assert old in text
    with pytest.raises((ValueError, SmtlabError)):
        codec.decode(json.loads(text.replace(old, new)))
