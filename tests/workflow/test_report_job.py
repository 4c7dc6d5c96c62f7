import pytest

from steelbook.files import store
from steelbook.source.catalog import kept_figures
from steelbook.verify import align_kept
from steelbook.workflow.jobs import report


@pytest.mark.parametrize("borrowed", [[], ["cambria/beam-spacing"]])
def test_scan_lines_are_quoted_whatever_other_book_is_borrowed_from(table, tmp_path, borrowed):
    ids = ["aisc/decimals-of-inch", *borrowed]
    store(tmp_path / "aligned", [align_kept(table(id), kept_figures(id)) for id in ids])
    report({"title": "T"}, [tmp_path / "aligned"], [tmp_path / "diffs", tmp_path / "diff.html"])
    # Line 5715 of the AISC scan, with its damaged 17/32.
    assert "0.03125 17hz 0.53125" in (tmp_path / "diff.html").read_text("utf-8")
