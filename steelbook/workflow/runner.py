"""Run Snakemake in a work folder, one run at a time, showing progress rather than its log."""

import fcntl
import os
import re
import shutil
import subprocess
import sys
from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path
from typing import IO

from ..errors import InputError
from ..paths import SNAKEFILE

ERRORS = "errors"  # where a job leaves its message for the user
LOG = "snakemake.log"
WARNING = "steelbook: warning: "  # opens a line of the log that the user is to see


def take_lock(work: Path) -> IO[str]:
    """A lock that the system releases when its holders end, however they end."""
    try:
        work.mkdir(parents=True, exist_ok=True)
        lock = (work / "lock").open("w")
    except OSError as error:
        raise InputError(f"cannot be written to: {error.strerror}", work.parent) from error
    try:
        fcntl.flock(lock, fcntl.LOCK_EX | fcntl.LOCK_NB)
    except BlockingIOError:
        print(f"Waiting for another run in {work.parent} to finish", file=sys.stderr)
        fcntl.flock(lock, fcntl.LOCK_EX)
    shutil.rmtree(work / ERRORS, ignore_errors=True)
    for partial in work.parent.glob("*/.*.partial"):  # of a run that was killed
        partial.unlink(missing_ok=True)
    return lock


def run_snakemake(
    work: Path,
    lock: IO[str],
    cores: int | None = None,
    executor: str | None = None,
    profile: str | None = None,
    arguments: Sequence[str] = (),
) -> None:
    command = [sys.executable, "-P", "-m", f"{__package__}.launch", "--snakefile", str(SNAKEFILE)]
    command += ["--directory", str(work.absolute()), "--workflow-profile", "none"]
    command += ["--config", "planned=1", "--nolock", "--rerun-incomplete", "--keep-going"]
    command += ["--nocolor", "--scheduler", "greedy", "--rerun-triggers", "mtime", "input"]
    command += ["--force-use-threads"]  # or each rule would start a Snakemake of its own
    if cores or not profile:
        command += ["--cores", str(cores or "all")]
    if executor:
        command += ["--executor", executor]
        if not profile and not {"--jobs", "-j"} & set(arguments):
            command += ["--jobs", str(cores or os.cpu_count())]
    if profile:
        command += ["--profile", profile]
    # Snakemake shares the lock, so that a run which outlives this process still excludes others.
    with subprocess.Popen(
        [*command, *arguments],
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
        encoding="utf-8",
        errors="replace",
        pass_fds=[lock.fileno()],
    ) as process:
        log = "".join(_with_progress(process.stdout or ()))
    if {"-n", "--dry-run"} & set(arguments):
        print(log, file=sys.stderr)
    for warning in dict.fromkeys(re.findall(rf"^{WARNING}.*", log, re.M)):
        print(warning, file=sys.stderr)
    if process.returncode:
        raise _failure(work, log)
    (work / LOG).write_text(log, encoding="utf-8")


def _with_progress(lines: Iterable[str]) -> Iterator[str]:
    on_terminal, shown = sys.stderr.isatty(), 0
    for line in lines:
        if found := re.match(r"(\d+) of (\d+) steps", line):
            done = int(found[1])
            if on_terminal:
                print(f"\r{done} of {found[2]} jobs done ", end="", file=sys.stderr, flush=True)
            elif done == 1 or done % 10 == 0 or found[1] == found[2]:
                print(f"{done} of {found[2]} jobs done", file=sys.stderr, flush=True)
            shown = done
        yield line
    if on_terminal and shown:
        print(file=sys.stderr)


def _failure(work: Path, log: str) -> InputError:
    messages = sorted(path.read_text(encoding="utf-8") for path in (work / ERRORS).glob("*.txt"))
    if messages := [message for message in messages if message]:
        return InputError(messages[0])
    # A full disk may leave a job unable to store its message, but it prints it as well.
    if told := re.search(r"^steelbook: (?!warning: )(.*)", log, re.M):
        return InputError(told[1])
    (work / LOG).write_text(log, encoding="utf-8")
    causes = re.findall(
        r"^(?:snakemake: error: .*|\w*(?:Error|Exception): .+|Error: .*)", log, re.M
    )
    cause = causes[0] if causes else "a job failed or was stopped"
    return InputError(f"{cause}; Snakemake's log is {work / LOG}")
