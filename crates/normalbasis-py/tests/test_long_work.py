"""Progress, Ctrl-C, threads and forks."""

import io
import multiprocessing
import os
import signal
import threading
import time
from concurrent.futures import ThreadPoolExecutor

import normalbasis as nb
import pytest
from tqdm import tqdm

on_unix = pytest.mark.skipif(not hasattr(os, "fork"), reason="it needs signals and fork")


class Stop(Exception):
    pass


def stop(*_):
    raise Stop


def endless(progress):
    """Work of many minutes."""
    field = nb.GF(2**61 - 1)
    field.poly(field.random(200_000, seed=1), order="low").factor(progress=progress)


def parallel_work(seed):
    field = nb.GF(2**61 - 1)
    f = field.poly(field.random(100_000, seed=seed), order="low")
    return int((f * f)(3)), nb.GF(2**163).normal_basis().complexity()


def test_reports_come_on_the_callers_thread():
    reports = []

    def report(stage, done, total):
        reports.append((stage, 0 <= done <= total, threading.current_thread()))

    nb.GF(101).random((300, 300), seed=1).rank(progress=report)
    assert set(reports) == {("elimination", True, threading.current_thread())}


def test_a_bar_of_tqdm_moves():
    with tqdm(file=io.StringIO()) as bar:
        nb.GF(101).random((300, 300), seed=1).rank(progress=bar)
        assert (bar.desc, bar.total) == ("elimination: ", 300) and 0 < bar.n <= 300


@on_unix
def test_another_thread_runs_and_interrupts():
    has_started = threading.Event()

    def interrupt():
        has_started.wait()
        os.kill(os.getpid(), signal.SIGINT)

    threading.Thread(target=interrupt, daemon=True).start()
    handler = signal.signal(signal.SIGINT, signal.default_int_handler)
    try:
        with pytest.raises(KeyboardInterrupt):
            endless(lambda *_: has_started.set())
    finally:
        signal.signal(signal.SIGINT, handler)


@on_unix
def test_a_signal_ends_the_work_itself():
    handler = signal.signal(signal.SIGALRM, stop)
    signal.setitimer(signal.ITIMER_REAL, 0.3)
    try:
        with pytest.raises(Stop):
            endless(None)
    finally:
        signal.signal(signal.SIGALRM, handler)

    def is_idle():
        before = time.process_time()
        time.sleep(0.2)
        return time.process_time() - before < 0.002

    assert any(is_idle() for _ in range(100))


def test_a_basis_outlives_an_interruption():
    field = nb.GF(2**61 - 1, 1050)
    basis = field.normal_basis()
    with pytest.raises(Stop):
        basis.multiplication_table(progress=stop)
    elements = field.random(3, seed=1)
    assert basis.to_power(basis.to_normal(elements)) == elements


def test_a_callback_may_start_other_work():
    answers = []
    nb.GF(101).identity(50).rank(progress=lambda *_: answers.append(nb.GF(2**20).degree))
    assert set(answers) == {20}


def test_threads_agree():
    with ThreadPoolExecutor(3) as threads:
        assert list(threads.map(parallel_work, range(3))) == list(map(parallel_work, range(3)))


@on_unix
@pytest.mark.filterwarnings("ignore:.*fork:DeprecationWarning")
def test_work_goes_on_after_a_fork():
    expected = [parallel_work(seed) for seed in range(2)]
    with multiprocessing.get_context("fork").Pool(2) as children:
        assert children.map_async(parallel_work, range(2)).get(timeout=120) == expected
