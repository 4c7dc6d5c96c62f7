import json
import signal
from subprocess import CalledProcessError

import pytest

from steelbook.workflow import shelf


def test_one_bad_scan_does_not_stop_the_rest(steelbook, write, tmp_path):
    rows = 'title = "Cubes"\n[rows]\nname = "n"\nfrom = 11\nto = 30\n'
    table = write("cubes.toml", rows + '[[columns]]\nheading = "Cube"\nformula = "n**3"')
    clean = "\n".join(f"{n} {n**3}" for n in range(11, 31))
    write("shelf/a clean {copy}.txt", clean)
    write("shelf/it's wrong.txt", clean.replace("4096", "4906"))
    write("shelf/broken.pdf", "%PDF-1.4 and no more")

    result = steelbook("verify", tmp_path / "shelf", "--table", table, "--out", tmp_path / "out")

    assert "3 scans: 1 with suspect cells, 1 not verified" in result.stderr
    assert result.returncode in (1, 2)
    reports = {path.name for path in (tmp_path / "out").glob("*.html")}
    assert reports == {"index.html", "a clean {copy}.txt.html", "it's wrong.txt.html"}
    assert "broken.pdf" in json.dumps(json.loads((tmp_path / "out/summary.json").read_text()))


def test_a_scan_that_crashes_its_process_has_a_result_but_an_interrupted_one_has_none(
    tmp_path, monkeypatch
):
    def ended_by(number):
        def run_job(*_):
            raise CalledProcessError(-number, "verify_one")

        monkeypatch.setattr(shelf, "run_job", run_job)
        shelf.run_verify_one("order", [], ["result"])

    (tmp_path / "work").mkdir()
    monkeypatch.chdir(tmp_path / "work")
    (tmp_path / "work/order").write_text('{"name": "a.pdf"}')
    with pytest.raises(CalledProcessError):
        ended_by(signal.SIGTERM)
    assert not (tmp_path / "work/result").exists()
    ended_by(signal.SIGSEGV)
    assert "SIGSEGV" in json.loads((tmp_path / "work/result").read_text())["error"]
