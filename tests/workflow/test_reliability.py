import os
import resource
import signal
import time
from contextlib import suppress

import pytest


def snapshot(folder):
    files = (path for path in folder.rglob("*") if "__pycache__" not in path.parts)
    return {path: path.stat().st_mtime_ns for path in files if path.is_file()}


def test_folder_cores_locale_and_time_zone_leave_the_bytes_and_the_package_alone(project):
    package = snapshot(project.package)
    elsewhere = {"LC_ALL": "POSIX", "TZ": "Pacific/Chatham", "PYTHONHASHSEED": "7"}
    project.build(cores=1, out="another place", env=elsewhere)
    assert project.outputs("another place") == project.outputs()
    assert snapshot(project.package) == package


def test_two_builds_into_one_folder_take_turns(project):
    builds = [project.start(out="shared") for _ in range(2)]
    told = "".join(build.communicate()[1] for build in builds)
    assert [build.returncode for build in builds] == [0, 0], told
    assert project.outputs("shared") == project.outputs()


def test_a_cluster_executor_gives_the_same_book(project, tmp_path):
    (tmp_path / "config.yaml").write_text(
        "cluster-generic-submit-cmd: sh\njobs: 8\nseconds-between-status-checks: 1\n"
    )
    # The plugin's job scripts cannot take quotes in the paths of the Snakefile or the output.
    out = str(tmp_path / "out")
    project.build(
        "--executor", "cluster-generic", "--profile", str(tmp_path), out=out, env={"PYTHONPATH": ""}
    )
    assert "Provided remote nodes" in (tmp_path / "out/.work/snakemake.log").read_text()
    assert project.outputs(out) == project.outputs()


def test_a_killed_build_leaves_the_last_book_and_the_next_finishes(project):
    before = project.outputs()
    work = project.folder / "out/.work/small"
    project.edit("loads.toml", "decimals = 0", "decimals = 2")
    # Snakemake deletes a job's outputs as it starts the job, which shows how far it has come.
    for made, how in [
        ("cells/loads.pickle", signal.SIGKILL),
        ("book.pickle", signal.SIGTERM),
        ("handbook.pdf", signal.SIGKILL),
    ]:
        build = project.start(cores=2, start_new_session=True)
        while (work / made).exists():
            assert build.poll() is None, build.stderr.read()
            time.sleep(0.005)
        os.killpg(build.pid, how)
        build.communicate()
        time.sleep(0.2)
        with suppress(ProcessLookupError):
            os.killpg(build.pid, signal.SIGKILL)
        assert project.outputs() == before
    project.edit("loads.toml", "decimals = 2", "decimals = 0")
    assert "bind" in project.build()
    assert project.outputs() == before


def test_a_failed_write_is_told_plainly_and_loses_nothing(project):
    before = project.outputs()
    limit = len(before["handbook.pdf"]) // 2
    project.edit("small.toml", 'csv"\n', 'csv"\nauthor = "A surveyor"\n')
    build = project.start(
        preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (limit, limit))
    )
    told = build.communicate()[1]
    assert build.returncode == 2 and "File too large" in told and "Traceback" not in told
    assert project.outputs() == before


@pytest.mark.parametrize("formula", ["0*ft", "9**9**9"])
def test_a_bad_table_stops_the_build_before_it_touches_anything(project, formula):
    before = snapshot(project.folder / "out")
    project.edit("loads.toml", "9*ft", formula)
    build = project.start()
    told = build.communicate()[1]
    project.edit("loads.toml", formula, "9*ft")
    assert build.returncode == 2 and told.startswith("steelbook: loads.toml: columns[1].formula: ")
    assert snapshot(project.folder / "out") == before
