from smtlab import step
from smtlab.base.events import Recorder, recording_steps


def test_steps_are_copies_and_bounded():
    recorder, table = Recorder(limit=2), {"a": 0}
    with recording_steps(recorder):
        for table["a"] in range(5):
            step("note", table=table)
    step(table=table)
    assert [event.data["state"]["table"] for event in recorder.events] == [{"a": 0}, {"a": 1}]
    assert (recorder.dropped, recorder.latest["step"].data["state"]["table"]) == (3, {"a": 4})
