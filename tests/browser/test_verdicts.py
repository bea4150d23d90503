"""Under Pyodide, the checks come to the verdicts that they come to here."""

from pathlib import Path

import pytest

from built_in import LABS
from smtlab.course.handing_in import packing
from support import site, verdicts
from support.workspaces import MISTAKES, cells_with_needs

SAMPLES_PER_LAB = 6


def samples(lab):
    paths = [path for one in lab.exercises for path in sorted((MISTAKES / one.name).glob("*.py"))]
    return [paths[n * len(paths) // SAMPLES_PER_LAB + 1] for n in range(SAMPLES_PER_LAB)]


@pytest.mark.slow
@pytest.mark.skipif(not site.IS_THOROUGH, reason="it takes minutes: run make test-browser")
def test_the_reference_passes_and_attempts_get_the_same_verdicts(page, solved, tmp_path, subtests):
    site.build(tmp_path, "--labs", ",".join(lab.number for lab in LABS))
    files = packing.work(str(solved))
    here = verdicts.Workspace(files)
    with site.serving(tmp_path) as address:
        tab = site.Tab(page, address)
        tab.open("hand-in.ipynb")
        tab.python(f"{Path(verdicts.__file__).read_text()}\nsolved = Workspace({files!r})")
        assert tab.python("from smtlab import *") == ""
        for lab in LABS:
            for kind in lab.problems:
                posing = f"practice({lab.number!r}, {kind!r}).answer('?')"
                assert "Traceback" not in (shown := tab.python(posing)), shown
        for lab in LABS:
            with subtests.test(lab.number):
                failures, count, seconds = tab.value(f"solved.lab({lab.number!r})")
                assert (failures, count) == ([], len(lab.exercises) + 1)
                native = here.lab(lab.number)[2]
                print(f"lab {lab.number}: {seconds:.1f} s, and {native:.1f} s here")
            for path in samples(lab):
                with subtests.test(f"{path.parent.name}/{path.stem}"):
                    given = (
                        path.parent.name,
                        *cells_with_needs(path.parent.name, path.read_text()),
                    )
                    there = tab.value(f"attempt(*{given!r})")
                    assert there[:3] == verdicts.attempt(*given)[:3], there[3]
