from smtlab.browser.mirror import Mirror
from support.workspaces import notebook_of

NOTEBOOK, GIVEN = "labs/02-negative-cycles.ipynb", "skeleton/idl/theory.py"


def test_the_page_gets_only_what_the_kernel_has_changed(tmp_path):
    root, own = tmp_path / "workspace", notebook_of("1").encode()
    mirror = Mirror(root.as_posix())
    mirror.take({NOTEBOOK: (own, 1000), "labs/own.py": (b"", 1000)})
    # Storing any more would keep a later site's files from reaching the student.
    assert list(mirror.changes()) == ["skeleton/.given"]
    assert (root / NOTEBOOK).read_bytes() == own

    (root / "picture.png").write_bytes(b"\x89")
    (root / "labs/own.py").unlink()
    assert mirror.changes() == {"picture.png": b"\x89", "labs/own.py": None}
    mirror.take({NOTEBOOK: None, "picture.png": None})
    assert mirror.changes() == {}
    assert b"Bellman" in (root / NOTEBOOK).read_bytes()
    assert not (root / "picture.png").exists()
