"""`explain` takes a row and a column as the page prints them."""

import pytest

from steelbook.errors import InputError
from steelbook.explanation import explain_cell
from steelbook.lookup import find_keys

TABLE = """
title = "T"
transpose = {transpose}
[sheets]
name = "h"
heading = "Storey"
values = [1, 2]
[rows]
name = "x"
values = [2, 3, "3 1/2"]
[[columns]]
heading = "Safe load"
key = "W"
unit = "lb"
formula = "100*h + x"
[[columns]]
heading = "Safe moment"
key = "M"
formula = "1000*h + x"
when = "x != 3"
"""


@pytest.mark.parametrize(
    ("transpose", "row", "column", "value"),
    [
        ("false", "Storey 2 3", "Safe load", 203),
        ("false", "storey 1, 3½", "safe load (lb)", 103.5),
        ("false", "Storey 2: 2", "M", 2002),
        ("false", "moment", "Storey 1 3-1/2", 1003.5),
        ("true", "Storey 2 Safe load", "3.0", 203),
        ("true", "Storey 1 moment", "2", 1002),
    ],
)
def test_printed_labels_name_a_cell(write, transpose, row, column, value):
    path = write("t.toml", TABLE.format(transpose=transpose))
    assert explain_cell(path, row, column).value == value


@pytest.mark.parametrize(
    ("row", "column", "cause"),
    [
        ("3", "Safe load", "could be any of: Storey 1: 3; Storey 2: 3"),
        ("Storey 1 2", "Safe", "could be any of: W; M"),
        ("Storey 1 3", "Safe moment", "no figure"),
        ("Storey 1 2", "Shear", "no column 'Shear'"),
    ],
)
def test_no_neighbour_is_taken_for_the_cell_asked(write, row, column, cause):
    with pytest.raises(InputError, match=cause):
        explain_cell(write("t.toml", TABLE.format(transpose="false")), row, column)


def test_a_section_number_is_not_taken_for_a_weight(table):
    sheets = table("cambria/beam-safe-loads").sheets
    assert find_keys(sheets, "19", "18in 65lb") == ("19", "18 in 65 lb B65")


def test_a_corroded_section_is_explained_with_its_loss(write):
    write("s.csv", "label,d,b,t,s,loss\nB1,12,5,.35,.35,1/16\n")
    edition = write("e.toml", 'extends = "cambria-1919"\nsections = "s.csv"')
    told = explain_cell("cambria/beam-safe-loads", "10", "B1", edition)
    assert any("less 0.0625 in from each face" in each.source for each in told.inputs)
