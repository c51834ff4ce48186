"""Chooses which waiting request goes next. No I/O."""

import math
from typing import Final

from .job_queue import JobQueue
from .jobs import POLL_KINDS, Job
from .stations import Stations

# A read does not start if a command is about to be ready.
_COMMAND_LEAD: Final = 0.05
_CLOCK_SLACK: Final = 1e-6


class Scheduler:
    """Takes the first job in the backlog's order that nothing holds back."""

    def __init__(self, queue: JobQueue, stations: Stations) -> None:
        """Choose among a backlog's jobs."""
        self._queue = queue
        self._stations = stations

    def next_job(self, now: float) -> tuple[Job | None, float]:
        """Return the job that may go now, or else the time at which one may."""
        now += _CLOCK_SLACK
        soonest = command_at = math.inf
        for job in self._queue.candidates(now):
            if job.is_abandoned:
                return job, now
            if not job.is_command and command_at < now + _COMMAND_LEAD:
                break
            if (ready_at := self._ready_at(job)) <= now:
                return job, now
            soonest = min(soonest, ready_at)
            if job.is_command:
                command_at = soonest
        return None, soonest

    def _ready_at(self, job: Job) -> float:
        request = job.next_request
        station, slot = self._stations[request.set_id], self._stations.slot(request)
        # Waiting for the set's last command keeps the order, retries included.
        # An overdue read gives way to a command.
        if station.holds_back(job) or (station.open_command if job.is_command else slot.exchange):
            return math.inf
        return max(
            job.not_before,
            slot.duplicate_passed_at(request, self._stations.timing(request)),
            station.budget.ready_at if job.kind in POLL_KINDS else -math.inf,
        )
