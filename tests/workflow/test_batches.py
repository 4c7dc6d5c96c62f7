from dataclasses import replace

from typeset import samples

from steelbook.cells import Cell
from steelbook.typeset import paginate
from steelbook.workflow import batches


def paginated(*tables):
    return [paginate(table, samples.book(tables)) for table in tables]


def test_batches_hold_every_page_in_order_and_only_a_changed_one_is_renamed(tmp_path, monkeypatch):
    monkeypatch.setattr(batches, "PAGES_PER_JOB", 3)
    long, short = samples.numbers(340), samples.numbers(5)
    tables = [replace(short, id="a"), replace(short, id="b"), long]
    whole, path = paginated(*tables), tmp_path / "pages.zip"
    before = batches.store_batches(path, whole)
    stored = [[p for t in batches.fetch_batch(path, b.digest) for p in t.pages] for b in before]
    assert [page for batch in stored for page in batch] == [p for t in whole for p in t.pages]
    assert [len(batch) for batch in stored] == [batch.page_count for batch in before]
    assert len(before) > 2 and max(map(len, stored)) <= 3

    next(long.grids()).cells[-1][0] = Cell(1, "1")
    after = batches.store_batches(path, paginated(*tables))
    assert after[:-1] == before[:-1] and after[-1] != before[-1]
