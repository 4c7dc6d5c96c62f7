from dataclasses import replace

from typeset import samples

from steelbook.typeset import paginate
from steelbook.workflow import batches


def test_batches_hold_every_page_in_order_with_short_tables_together(monkeypatch):
    monkeypatch.setattr(batches, "PAGES_PER_JOB", 3)
    short = samples.numbers(5)
    tables = [replace(short, id="a"), replace(short, id="b"), samples.numbers(340)]
    whole = [paginate(table, samples.book(tables)) for table in tables]
    divided = list(batches.table_batches(whole))
    assert [page for batch in divided for table in batch for page in table.pages] == [
        page for table in whole for page in table.pages
    ]
    assert [table.summary.id for table in divided[0]] == ["a", "b"]
    assert len(divided) > 2 and max(map(batches.page_count, divided)) <= 3
