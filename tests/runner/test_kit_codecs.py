import subprocess
import sys
from fractions import Fraction

import gmpy2
import pytest

from smtlab.runner import codec
from smtlab.runner.kit_codecs import KIT_CODECS


@pytest.mark.parametrize("full_name", [one.full_name for one in KIT_CODECS.values()])
def test_each_class_is_where_its_codec_says(full_name):
    kind = codec.imported(full_name)
    assert f"{kind.__module__}.{kind.__qualname__}" == full_name


def test_numbers_keep_their_value():
    sent = [Fraction(1, 3), gmpy2.mpq(-2, 7), gmpy2.mpz(2**80), gmpy2.mpfr(0.5)]
    received = codec.decode(codec.encode(sent))
    assert received == sent
    assert list(map(type, received)) == [Fraction, gmpy2.mpq, gmpy2.mpq, float]


def test_a_worker_starts_without_the_slow_libraries_and_the_labs():
    code = "import sys, smtlab.runner.processes.forkserver; print(*sys.modules)"
    loaded = subprocess.check_output([sys.executable, "-c", code], text=True).split()
    assert {"gmpy2", "flint", "smtlab.labs", "smtlab.course"}.isdisjoint(loaded)
