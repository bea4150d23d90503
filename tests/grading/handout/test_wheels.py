from wheel.wheelfile import WheelFile

from smtlab.base import overwrite
from smtlab.grading.handout import wheels


def test_the_wheel_is_valid_reproducible_and_recognised(tmp_path, monkeypatch):
    path = tmp_path / wheels.NAME
    path.write_bytes(wheels.whole())
    with WheelFile(path) as wheel:
        # Reading a member checks it against its hash in RECORD.
        contents = {name: wheel.read(name) for name in wheel.namelist()}
    assert len(contents[wheel.record_path].splitlines()) == len(contents)
    assert overwrite.WHEEL.is_ours(str(path))

    monkeypatch.setenv("SOURCE_DATE_EPOCH", "1000000000")
    assert wheels.whole() == path.read_bytes()
