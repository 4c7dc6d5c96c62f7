"""Keep Python warm between jobs, whose imports and fonts would cost more than their work.

Snakemake still decides what runs, where and how many at once: a rule only hands its job to an idle
worker, or starts one. On a cluster each job has a worker to itself.
"""

import atexit
import gc
import json
import logging
import os
import subprocess
import sys
from collections.abc import Sequence
from contextlib import suppress
from queue import SimpleQueue
from threading import Thread

from .costs import peak_mb

_RETIRING_MB = 400  # caches grow with each edition, and the rules declare 600
_SURROUNDINGS = {"PYTHONHASHSEED": "0", "OPENBLAS_NUM_THREADS": "1"}  # a job has one core
_idle: list[subprocess.Popen[str]] = []


def run_job(stage: str, order: str, inputs: Sequence[str], outputs: Sequence[str]) -> None:
    """Carry out one stage of `jobs`. A worker that dies fails its own job and no other."""
    worker = _take_worker()
    assert worker.stdin and worker.stdout
    with suppress(BrokenPipeError):
        print(json.dumps([stage, order, *inputs, "--to", *outputs]), file=worker.stdin, flush=True)
    answer = worker.stdout.readline()
    status, held_mb = json.loads(answer) if answer else (worker.wait() or 1, 0)
    if answer and held_mb < _RETIRING_MB:
        _idle.append(worker)
    else:
        _dismiss(worker)
    if status:
        raise subprocess.CalledProcessError(status, f"{stage} {order}")


def _take_worker() -> subprocess.Popen[str]:
    with suppress(IndexError):
        while (worker := _idle.pop()).poll() is not None:
            _dismiss(worker)
        return worker
    return subprocess.Popen(
        [sys.executable, "-P", "-m", __name__],
        stdin=subprocess.PIPE,
        stdout=subprocess.PIPE,
        env=os.environ | _SURROUNDINGS,
        text=True,
    )


def _dismiss(worker: subprocess.Popen[str]) -> None:
    worker.communicate()


@atexit.register
def _dismiss_idle() -> None:
    while _idle:
        _dismiss(_idle.pop())


def _listen(requests: SimpleQueue[str]) -> None:
    for line in sys.stdin:
        requests.put(line)
    # Dismissed, or Snakemake was killed: then the lock is gone, and nothing more may be written.
    os._exit(0)


def _serve() -> None:
    from .jobs import main
    from .runner import WARNING

    warnings = logging.StreamHandler()
    warnings.setFormatter(logging.Formatter(f"{WARNING}%(message)s"))
    logging.getLogger("steelbook").addHandler(warnings)
    answers = os.fdopen(os.dup(1), "w")
    os.dup2(2, 1)  # what a library prints is no answer
    requests = SimpleQueue[str]()
    Thread(target=_listen, args=(requests,), daemon=True).start()
    while True:
        status = main(json.loads(requests.get()))
        print(json.dumps([status, peak_mb()]), file=answers, flush=True)
        gc.collect()
        gc.freeze()  # what is left is modules and caches, which need not be searched again


if __name__ == "__main__":
    try:
        _serve()
    except KeyboardInterrupt:
        os._exit(130)
    except BaseException:
        sys.excepthook(*sys.exc_info())
        os._exit(1)  # an orderly exit would wait on the listener's hold of standard input
