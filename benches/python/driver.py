"""The driver protocol for Python libraries: `driver.py LIBRARY OPERATION VARIANT INPUT ANSWER`.

The operands are a modulus over GF(2) as one integer, which is empty for a prime field, and lists of
elements. An element is its integer, in as many words as the largest takes. Each library has a
module `on_LIBRARY`, with one function for each operation.
"""

import importlib
import os
import sys
import time

from task import WORD_BYTES, Task, Work


def read_task(path: str, variant: str) -> Task:
    lists = []
    with open(path, "rb") as file:
        while length := file.read(WORD_BYTES):
            lists.append(file.read(WORD_BYTES * int.from_bytes(length, "little")))
    p, _, modulus, *operands = lists
    return Task(variant, int.from_bytes(p, "little"), int.from_bytes(modulus, "little"), operands)


def serve(work: Work) -> list[int]:
    """An empty batch comes first. It runs the work once, so that no turn pays for compiling."""
    clock = time.process_time if "BENCH_CPU_TIME" in os.environ else time.perf_counter
    last = None
    for line in sys.stdin:
        repeats = max(int(line), 1)
        start = clock()
        for _ in range(repeats):
            last = work.run()
        print(clock() - start, flush=True)
    return work.integers(work.run() if last is None else last)


def main() -> None:
    library = importlib.import_module(f"on_{sys.argv[1]}")
    if sys.argv[2] == "version":
        print(f"{library.VERSION} on Python {sys.version.split()[0]}")
        return
    operation, variant, input_path, answer_path = sys.argv[2:]
    task = read_task(input_path, variant)
    answer = serve(getattr(library, operation)(task))
    with open(answer_path, "wb") as file:
        file.write(b"".join(n.to_bytes(task.element_bytes, "little") for n in answer))


if __name__ == "__main__":
    main()
