"""What only a process of its own shows: forks, exits, leaks and the end of memory."""

import os
import subprocess
import sys
import textwrap

import pytest

on_linux = pytest.mark.skipif(sys.platform != "linux", reason="it reads /proc, or sets a limit")
PRELUDE = """
import itertools, os, signal, sys, threading, time
import normalbasis as nb
P = nb.GF(2**61 - 1)

def status(key):
    with open("/proc/self/status") as lines:
        return next(int(line.split()[1]) for line in lines if line.startswith(key))
"""


def output(program, *arguments):
    command = [sys.executable, "-c", PRELUDE + textwrap.dedent(program), *arguments]
    done = subprocess.run(command, capture_output=True, text=True, timeout=300, check=False)
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout.strip()


@pytest.mark.skipif(not hasattr(os, "fork"), reason="it needs fork")
def test_a_child_that_is_forked_during_long_work_can_work():
    """Each product is longer than all before it, so it builds new tables of roots."""
    program = """
        polys = [P.poly(P.random(2**k, seed=k), order="low") for k in range(16, 21)]
        small = P.poly(P.random(3000, seed=1), order="low")
        work = threading.Thread(target=lambda: [f * f for f in polys])
        work.start()
        children = []
        while not children or (work.is_alive() and len(children) < 100):
            if (child := os.fork()) == 0:
                signal.alarm(30)
                os._exit(int((small * small)(2) != small(2) ** 2))
            children.append(child)
            time.sleep(0.005)
        print({os.waitpid(child, 0)[1] for child in children})
    """
    assert output(program) == "{0}"


@pytest.mark.parametrize(
    "work",
    [
        "np.asarray(A, dtype='i8')",
        "np.concatenate([A, A])",
        "P.array(time.sleep(0.001) or 1 for _ in itertools.count())",
        "A[:4096].reshape((64, 64)).rank(progress=lambda *_: time.sleep(0.05))",
    ],
)
def test_a_daemon_thread_does_not_abort_the_exit(work):
    program = f"""
        import numpy as np
        A = nb.GF(256).random(2**20, seed=1)

        class SlowToGo:
            def __del__(self, sleep=time.sleep):
                sleep(0.1)

        def forever():
            while True:
                {work}

        sys.slow = SlowToGo()
        threading.Thread(target=forever, daemon=True).start()
        time.sleep(0.3)
        print("the end")
    """
    assert output(program) == "the end"


def test_an_exit_handler_may_wait_for_a_daemon_thread():
    program = textwrap.dedent("""
        import atexit, threading
        go = threading.Event()
        work = lambda: go.wait() and print(nb.GF(7).array([3, 4]).sum())
        thread = threading.Thread(target=work, daemon=True)
        atexit.register(lambda: go.set() or thread.join())
        import normalbasis as nb
        thread.start()
    """)
    done = subprocess.run([sys.executable, "-c", program], capture_output=True, timeout=60)
    assert (done.returncode, done.stdout.strip()) == (0, b"0")


@on_linux
def test_threads_leave_nothing_behind():
    program = """
        f = P.poly("x + 1")

        def run_threads(count):
            for _ in range(count):
                thread = threading.Thread(target=lambda: f * f)
                thread.start()
                thread.join()
            return status("VmRSS")

        before = run_threads(300)
        print(run_threads(2000) - before)
    """
    kibibytes = int(output(program))
    assert kibibytes < 1000


@on_linux
def test_quick_work_starts_no_thread():
    """Rayon's global pool would be the only source of one, and a forked child would wait for it."""
    program = """
        f = P.poly(P.array(range(15_000)), order="low")
        before = status("Threads")
        for _ in range(300):
            f * f
        print(status("Threads") - before)
    """
    assert output(program) == "0"


HUNGRY = [
    "P.zeros(2**27)",
    "P.random(2**22)",
    "P.identity(2**11)",
    "P.array([v] * 4)",
    "P.array(data)",
    "v + v",
    "-v",
    "v * 3",
    "v[::-1]",
    "v[:2048].reshape((2048, 1)) * v[:2048]",
    "v.reshape((1024, 2048)).T",
    "v.reshape((2**19, 4)) @ P.identity(4)",
    "v.reshape((2**19, 4)).echelon_form()",
    "pickle.loads(pickle.dumps(v))",
    "P.poly(v, order='high')",
    "f + f",
    "-f",
    "f.coefficients('high')",
    "g * g",
    "divmod(f, g)",
    "repr(g)",
    "pickle.loads(pickle.dumps(g))",
    "pickle.dumps(bits)",
    "nb.circulant_determinant([h] * 64)",
]


@on_linux
@pytest.mark.parametrize("work", HUNGRY)
def test_the_end_of_memory_is_an_exception(work):
    """The results are kept until there is no room, under limits from none to some to spare."""
    program = """
        import pickle, resource
        v = P.random(2**21, seed=1)
        f, g, h = (P.poly(v[:n], order="low") for n in (2**21, 2**18, 2**8))
        data = bytes(2**22)
        bits = nb.GF(2).poly("x^2097152 + 1")
        work = compile(sys.argv[1], "work", "eval")
        _, most = resource.getrlimit(resource.RLIMIT_AS)
        refusals = 0
        for spare in (1, 12, 30, 70, 100, 200):
            kept = []
            resource.setrlimit(resource.RLIMIT_AS, (status("VmSize") * 2**10 + spare * 2**20, most))
            try:
                while len(kept) < 3:
                    kept.append(eval(work))
            except MemoryError:
                refusals += 1
            del kept
            resource.setrlimit(resource.RLIMIT_AS, (most, most))
        print(refusals > 0, (v + v)[0] == 2 * v[0])
    """
    assert output(program, work) == "True True"
