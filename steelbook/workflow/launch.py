"""Snakemake's command line, but with no limit on how fast jobs start on this machine.

The limit spares a cluster's queue, and no flag turns it off. Each finished job leaves a timer that
wakes the scheduler once a second for the rest of the run, which adds a tenth to a build.
"""

import gc
import os
import sys


def main() -> int:
    gc.set_threshold(200_000, 20, 100)  # its imports make many objects, and free none
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # it imports NumPy, whose threads would spin
    from snakemake.cli import args_to_api, parse_args
    from snakemake.exceptions import print_exception

    try:
        parser, arguments = parse_args(None)
        is_asked_for = any(word.startswith("--max-jobs-per") for word in sys.argv)
        if arguments.executor in (None, "local") and not is_asked_for:
            arguments.max_jobs_per_timespan = None
        return 0 if args_to_api(arguments, parser) else 1
    except Exception as error:
        print_exception(error)
        return 1
    finally:
        gc.freeze()  # or Python searches all of them again as it exits


if __name__ == "__main__":
    sys.exit(main())
