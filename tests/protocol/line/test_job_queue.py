import pytest

from custom_components.lg_rs232.protocol import Kind, NotReadyError
from custom_components.lg_rs232.protocol.line.job_queue import QUEUE_LIMIT, JobQueue

from .frames import job


@pytest.fixture
async def full():
    """Return a queue at its limit, and its first job."""
    queue, first = JobQueue(), job("kf 01 10")
    queue.add(first)
    for _ in range(QUEUE_LIMIT - 1):
        queue.add(job("mc 01 43", Kind.ACTION))
    return queue, first


async def test_a_newer_write_fits_in_the_place_of_the_older(full):
    (queue, older), newer = full, job("kf 01 11")

    queue.add(newer)

    assert older.waiters[0] in newer.waiters


async def test_a_write_that_does_not_fit_leaves_the_older_one_queued(full):
    queue, older = full
    queue.add(job("ka 01 01", Kind.POWER))

    with pytest.raises(NotReadyError):
        queue.add(job("kf 01 11"))

    assert next(queue.candidates()) is older
