import codecs

import pytest
from hypothesis import given
from hypothesis import strategies as st

from smtlab import SmtlabError, run_script
from smtlab.smtlib import sexpr, source
from smtlab.smtlib.source import ScriptError, Source, decode

TEXT = "; größer – é\n(declare-const |größe| Int)\n(assert (< |größe| 3)) ; )\n(check-sat)\n"


@pytest.mark.parametrize("ending", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize(
    ("mark", "encoding"),
    [
        (b"", "utf-8"),
        (codecs.BOM_UTF8, "utf-8"),
        (codecs.BOM_UTF16_LE, "utf-16-le"),
        (codecs.BOM_UTF16_BE, "utf-16-be"),
        (b"", "utf-16-le"),
        (b"", "utf-16-be"),
        (codecs.BOM_UTF32_LE, "utf-32-le"),
        (codecs.BOM_UTF32_BE, "utf-32-be"),
        (b"", "utf-32-le"),
        (b"", "utf-32-be"),
        (b"", "cp1252"),
    ],
)
def test_encodings_and_line_endings(mark, encoding, ending):
    data = mark + TEXT.replace("\n", ending).encode(encoding)
    assert decode(data) == TEXT
    assert "".join(source._decode_chunks(bytes([byte]) for byte in data)) == TEXT


@pytest.mark.parametrize(
    ("data", "text"),
    [
        (b"", ""),
        (b"\xe9", "é"),
        (b"Zo\xeb", "Zoë"),
        (codecs.BOM_UTF8, ""),
        (codecs.BOM_UTF16_LE, ""),
        ("Zoë, ".encode() + "Noé €".encode("cp1252"), "Zoë, Noé €"),
        (b"a\x81 a\x8d", "a\x81 a\x8d"),
        ("Łukasz 李".encode("utf-16"), "Łukasz 李"),
    ],
)
def test_short_and_mixed_files(data, text):
    assert decode(data) == text


def test_too_large_a_file_is_refused_unread(tmp_path):
    with open(tmp_path / "large.smt2", "wb") as file:
        file.truncate(source.SIZE_LIMIT + 1)
    with pytest.raises(SmtlabError, match=r"large\.smt2 is larger than the limit of 256 MiB"):
        Source.of_file(tmp_path / "large.smt2")


def test_a_long_line_is_shown_around_the_place():
    place, excerpt = text_source("x" * 5000 + "!" + "y" * 5000).locate(5000)
    line, caret = excerpt.splitlines()
    assert (place, line[caret.index("^")]) == ("<text>:1:5001", "!")
    assert len(line) < 120


def text_source(text):
    made = Source.of_text(text)
    list(made)
    return made


def read(chunks):
    found = sexpr.read(chunks)
    return [(e.offset, e.message if isinstance(e, ScriptError) else sexpr.write(e)) for e in found]


@given(st.lists(st.text('()|";a1 \n', max_size=6)))
def test_reading_does_not_depend_on_how_the_text_arrives(chunks):
    assert read(chunks) == read(["".join(chunks)])


WORDS = """x p f 0 -1 1.5 #b1 :named :status "s" | _ ! as let ite and not = < - * div distinct
    forall Int Bool Real Array true""".split()  # noqa: SIM905
COMMANDS = """assert declare-const declare-fun define-fun define-sort declare-sort push pop
    check-sat check-sat-assuming get-value get-model get-info set-info set-option
    echo""".split()  # noqa: SIM905
expressions = st.recursive(
    st.sampled_from(WORDS),
    lambda inner: st.lists(inner, max_size=4).map(lambda e: f"({' '.join(e)})"),
)
commands = st.builds(
    lambda head, rest: f"({head} {' '.join(rest)})",
    st.sampled_from(COMMANDS + ["assert"] * 8),
    st.lists(expressions, max_size=4),
)


@given(commands | st.text(max_size=30))
def test_any_text_gets_an_answer_or_an_error_with_a_place(text):
    start = "(declare-const x Int)(declare-const p Bool)(declare-fun f (Int) Int)(check-sat)"
    try:
        assert run_script(f"{start}{text}\n(check-sat)")[0] == "sat"
    except ScriptError as error:
        assert error.place.startswith("<text>:")
