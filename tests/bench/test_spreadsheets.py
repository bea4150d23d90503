import csv
import io

import pytest

from smtlab.bench.spreadsheets import line, written


@pytest.mark.parametrize("separator", ",;\t")
def test_cells_are_read_back_as_they_were(separator):
    cells = ["plain", "", 'say "hi"', "a,b", "a;b", "two\r\nlines", " space", "\t"]
    text = io.StringIO(line(cells, separator), newline="")
    assert list(csv.reader(text, delimiter=separator)) == [cells]


@pytest.mark.parametrize("mark", ",;|\t\r\n")
def test_whatever_a_spreadsheet_may_split_at_is_quoted(mark):
    assert line([f"a{mark}=1+1", "b"]) == f'"a{mark}=1+1",b'


def test_formulas_are_defused_and_numbers_are_not():
    assert written([["=1+1", " @x", "-2.5", "-"]]) == "'=1+1,' @x,-2.5,-\r\n"
