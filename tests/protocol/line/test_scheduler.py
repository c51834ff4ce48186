import math

import pytest

from custom_components.lg_rs232.protocol import Kind
from custom_components.lg_rs232.protocol.line import Expect
from custom_components.lg_rs232.protocol.line.job_queue import JobQueue
from custom_components.lg_rs232.protocol.line.scheduler import Scheduler
from custom_components.lg_rs232.protocol.line.stations import Stations

from .frames import job

KINDS = {
    "kf 01 ff": Kind.POLL,
    "kf 02 ff": Kind.POLL,
    "kg 01 ff": Kind.SWEEP,
    "ka 01 ff": Kind.CHECK,
    "ka 01 01": Kind.POWER,
    "mc 01 02": Kind.ACTION,
}
SILENT = {"expect": Expect.REPLIES, "is_silent": True}


@pytest.mark.parametrize(
    ("queued", "first_tv", "is_held", "sent"),
    [
        (["kf 01 ff", "kg 01 ff", "ka 01 ff", "kh 01 10"], {}, False, [3, 2, 1, 0]),
        (["kh 01 10", "mc 01 02", "mc 01 02", "kh 01 11"], {}, False, [1, 2, 3]),
        (["kh 01 10", "ka 01 01", "kh 02 10"], {}, True, [1, 2]),
        (["kh 01 10", "kf 01 ff", "ka 01 ff", "kf 02 ff"], SILENT, False, [2, 3]),
        (["kh 01 10", "kf 01 ff"], {"is_silent": True}, False, [0, 1]),
        (["mc 01 02", "ka 01 ff"], {"expect": Expect.REPLIES_AFTER_CHECK}, False, [1]),
    ],
)
async def test_the_order_of_sending(queued, first_tv, is_held, sent):
    queue, stations = JobQueue(), Stations("port")
    jobs = [job(text, KINDS.get(text, Kind.SETTING), queued_at=0) for text in queued]
    for each in jobs:
        queue.add(each)
    for name, value in first_tv.items():
        setattr(stations[1], name, value)
    queue.held_kinds = {1: (Kind.SETTING, Kind.ACTION)} if is_held else {}

    order = []
    while chosen := Scheduler(queue, stations).next_job(0)[0]:
        queue.take(chosen)
        order.append(jobs.index(chosen))

    assert order == sent


@pytest.mark.parametrize(
    ("command_at", "poll_at", "is_poll_sent", "wake_at"),
    [(0.04, -math.inf, False, 0.04), (0.4, -math.inf, True, 0), (0.4, 0.2, False, 0.2)],
)
async def test_a_poll_waits_for_its_budget_and_for_a_command_that_is_nearly_due(
    command_at, poll_at, is_poll_sent, wake_at
):
    queue, stations = JobQueue(), Stations("port")
    queue.add(job("kh 01 10", not_before=command_at))
    queue.add(job("kf 01 ff", Kind.POLL, queued_at=0))
    stations[1].budget.ready_at = poll_at

    chosen, at = Scheduler(queue, stations).next_job(0)

    assert (chosen is not None, at) == (is_poll_sent, pytest.approx(wake_at, abs=1e-3))
