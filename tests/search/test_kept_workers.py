"""A worker that is kept from one job to the next."""

import os
import sys
import time

import pytest

from upk_solve.search.workers.process import Stopped
from upk_solve.search.workers.supervisor import Job
from upk_solve.search.workers.worker import Preface
from upk_solve.values.result import Stop


class Heading:
    pass


def filling(megabytes):
    yield os.getpid(), len(b"x" * (megabytes << 20))


def endless():
    yield Preface(Heading())
    yield os.getpid()
    time.sleep(600)


def only_a_preface():
    yield Preface(Heading())


@pytest.fixture(autouse=True)
def fresh_worker(monkeypatch, tmp_path):
    """No worker is kept across a change of the search path."""
    monkeypatch.syspath_prepend(tmp_path)


@pytest.mark.skipif(sys.platform != "linux", reason="only Linux tells the peak")
def test_each_job_has_its_own_peak_of_memory():
    jobs = [Job(filling, megabytes) for megabytes in (0, 100, 0)]
    assert len({pid for job in jobs for pid, _ in job}) == 1
    before, full, after = (job.peak_memory_mb for job in jobs)
    assert full > max(before, after) + 80


def test_its_time_limit_holds_and_a_preface_comes_with_the_next_value():
    [(pid, _)], seen = Job(filling, 0), []
    with pytest.raises(Stopped) as stopped:
        seen.extend(Job(endless, time_limit=1))
    assert stopped.value.stop is Stop.TIME_LIMIT
    assert (type(seen[0]), seen[1:]) == (Heading, [pid])


def test_a_preface_at_the_end_is_not_lost():
    assert [type(value) for value in Job(only_a_preface)] == [Heading]
