import math

import pytest
from openpyxl import Workbook

from steelbook.compute import compute_table
from steelbook.errors import InputError

CHIMNEYS = """\
title = "Chimney capacity – Schornsteine für Kessel"

[rows]
name = "d"
heading = "Diameter, in."
values = [33, 36, 39]

[[columns]]
heading = "Area, sq ft"
formula = "pi * d**2 / 576"
decimals = 2

[[columns]]
each = { name = "H", values = [50, 60, 70] }
heading = "Horse power"
formula = "3.33 * (pi*d**2/576 - 0.6*sqrt(pi*d**2/576)) * sqrt(H)"
decimals = 0
"""


def one_column(rows='name = "x"\nvalues = [0, 1, 2]', column='formula = "x"', top=""):
    return f'title = "T"\n{top}\n[rows]\n{rows}\n[[columns]]\nheading = "y"\n{column}\n'


def figures(table):
    return [placed.cell.printed for placed in table.cells()]


def test_the_simplest_form_gives_babcock_and_wilcoxs_figures(write):
    table = compute_table(write("chimneys.toml", CHIMNEYS))
    assert figures(table)[:8] == ["5.94", "105", "115", "125", "7.07", "129", "141", "152"]
    assert table.cell("36", "Area, sq ft").value == pytest.approx(math.pi * 2.25)
    assert table.id == "chimneys" and r"\frac{\pi d^{2}}{576}" in table.equations[0].latex


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-le", "cp1252"])
def test_a_file_as_windows_saves_it_gives_the_same_table(write, tmp_path, encoding):
    clean = compute_table(write("clean.toml", CHIMNEYS))
    text = (
        CHIMNEYS.replace("[rows]", "[Rows]").replace("decimals", "DECIMALS").replace("\n", "\r\n")
    )
    (tmp_path / "saved.toml").write_bytes(text.encode(encoding))
    saved = compute_table(tmp_path / "saved.toml")
    assert (saved.title, figures(saved)) == (clean.title, figures(clean))


def test_values_may_be_fractions_as_people_type_them(write):
    rows = """name = "x"\nvalues = ["3/8", "⅝", "1-1/2", '12"']"""
    table = compute_table(write("t.toml", one_column(rows)))
    assert figures(table) == ["0.375", "0.625", "1.5", "12"]
    assert [row.key for row, _, _ in table.cells()] == ["3/8", "5/8", "1 1/2", "12"]


def test_a_range_of_decimals_keeps_its_last_value(write):
    table = compute_table(
        write("t.toml", one_column('name = "x"\nfrom = 0.1\nto = 0.3\nstep = 0.1'))
    )
    assert figures(table) == ["0.1", "0.2", "0.3"]


def test_units_reach_formulas_as_inches_and_pounds(write):
    rows = 'name = "L"\nunit = "ft"\nvalues = [10]'
    column = 'formula = "2*kip*L/4"\nunit = "ft*lb"'
    assert figures(compute_table(write("t.toml", one_column(rows, column)))) == ["5000"]


def test_blank_cells_marks_and_computed_text(write):
    column = 'formula = "1/x"\notherwise = "∞"\nmarks = "small"\n'
    column += '[marks.small]\nwhen = "value < 1"\nstyle = "bold"\nnote = "Under {=3 - 2}."'
    top = 'example = { row = "2", text = "At {=x} it is {=cell}, or {=value||/8}." }'
    table = compute_table(write("t.toml", one_column(column=column, top=top)))
    (grid,) = table.grids()
    assert [(c.printed, c.marks) for (c,) in grid.cells] == [
        ("∞", ()),
        ("1", ()),
        ("0.5", ("small",)),
    ]
    assert (table.example, table.marks["small"].note) == ("At 2 it is 0.5, or 1/2.", "Under 1.")


def test_data_rows_name_their_source_or_are_unverified(write):
    write("woods.csv", "label;f [ksi];source\nOak;1,2;a test report\nElm;0,9;\n")
    table = compute_table(write("t.toml", one_column('data = "woods.csv"', 'formula = "f"')))
    assert [(r.key, r.unverified, c.printed) for r, _, c in table.cells()] == [
        ("Oak", False, "1200"),
        ("Elm", True, "900"),
    ]


def test_keys_are_unique_across_sheets_and_repeated_headings(write):
    text = (
        one_column()
        + '[[columns]]\nheading = "y"\nformula = "k"\n[sheets]\nname = "k"\nvalues = [1, 2]'
    )
    keys = [
        (row.key, column.key) for row, column, _ in compute_table(write("t.toml", text)).cells()
    ]
    assert len(set(keys)) == len(keys) == 12


def test_a_table_may_extend_another(write):
    write("base.toml", one_column(column='formula = "k*x + j"', top='let = { k = "2", j = "1" }'))
    child = write("child.toml", 'extends = "base.toml"\ntitle = "U"\nlet = { k = "10" }')
    assert figures(compute_table(child)) == ["1", "11", "21"]


@pytest.mark.parametrize(
    ("text", "place", "cause"),
    [
        (one_column(column='formula = "1/x"'), "columns[1].formula", "division by zero at x = 0"),
        (one_column(column='formula = "sqrt(x - 1)"'), "columns[1].formula", "no real value"),
        (one_column(column='formula = "xx"'), "columns[1].formula", "did you mean 'x'"),
        (one_column(column='formula = "x > 1"'), "columns[1].formula", "does not give a number"),
        (one_column(column='formula = "9**9**9"'), "columns[1].formula", "exponent"),
        (one_column(column='formula = "(x + 9)**(x + 9)**9"'), "columns[1].formula", "exponent"),
        (one_column(column='formula = "x"\ndecimls = 2'), "columns[1]", "did you mean 'decimals'"),
        (one_column(column='formula = "x"\ndecimals = 9999'), "columns[1]", "whole number"),
        (one_column(column='formula = "x"\nunit = "furlong"'), "columns[1].unit", "unknown unit"),
        (one_column('name = "x"\nfrom = 1\nto = 1e9'), "rows", "limit is 100,000"),
        (one_column('name = "x"\nfrom = 1\nto = 2\nstep = 0'), "rows", "must not be zero"),
        (one_column('name = "x"\nvalues = [nan]'), "rows", "nan"),
        (one_column('name = "x"\nvalues = [2024-03-08]'), "rows", "fraction in quotes"),
        (one_column('name = "x"\nvalues = []'), "", "no row"),
        (one_column('name = "x"\nvalues = [3/8]'), "line 5", "go in quotes"),
        (one_column(top='let = { a = "b", b = "a" }'), "let", "define each other"),
        (one_column(top='extends = "t.toml"'), "extends", "cannot extend itself"),
        (one_column(top="version = 2"), "version", "upgrade"),
        (
            one_column(
                'name = "x"\nfrom = 1\nto = 9000', 'formula = "x"\neach = { from = 1, to = 900 }'
            ),
            "rows",
            "limit is 1,000,000",
        ),
        ('title = "T"', "", "needs [[columns]]"),
    ],
)
def test_a_mistake_is_told_with_file_place_and_cause(write, text, place, cause):
    path = write("t.toml", text)
    with pytest.raises(InputError) as caught:
        compute_table(path)
    assert caught.value.file == path
    assert caught.value.place.startswith(place) and cause in caught.value.cause


@pytest.mark.parametrize(
    "data",
    [
        "Label,w (in)\na,6\n",
        "Floor loads,\nlabel,w [in]\na,6\n",
        'label,w [ft]\na,6"\n',
        "label;w [ft]\na;152,4 mm\n",
        "label,w\na,6e+00\n",
    ],
)
def test_data_files_as_people_write_them(write, data):
    write("d.csv", data)
    table = compute_table(write("t.toml", one_column('data = "d.csv"', 'formula = "w"')))
    assert table.cell("a", "y").exact == 6


def test_each_sheet_of_a_data_workbook_has_its_own_headings(write, tmp_path):
    book = Workbook()
    for rows in ([["label", "u", "w"], ["a", 1, 2]], [["label", "w", "u"], ["b", 3, 4]]):
        sheet = book.create_sheet()
        for row in rows:
            sheet.append(row)
    book.save(tmp_path / "d.xlsx")
    table = compute_table(write("t.toml", one_column('data = "d.xlsx"', 'formula = "w"')))
    assert figures(table) == ["2", "3"]


def test_a_value_may_state_its_own_unit(write):
    rows = """name = "x"\nunit = "ft"\nvalues = ['6"', "254 mm", { from = "1 yd", to = 3 }]"""
    assert figures(compute_table(write("t.toml", one_column(rows)))) == ["6", "10", "36"]


def test_raised_figures_are_one_exponent(write):
    path = write("t.toml", one_column(column='formula = "x²³ – x⁴"\ndecimals = 0'))
    assert figures(compute_table(path))[-1] == str(2**23 - 2**4)


@pytest.mark.parametrize("formula", ["min(x, 13,500)", "max(x,14,000)"])
def test_a_thousands_comma_is_not_taken_to_part_two_values(write, formula):
    with pytest.raises(InputError, match="without its comma"):
        compute_table(write("t.toml", one_column(column=f'formula = "{formula}"')))


@pytest.mark.parametrize("sign", "*+")
def test_text_in_arithmetic_is_refused_in_plain_words(write, sign):
    column = f"formula = \"x {sign} ('one' if x else 'none')\""
    with pytest.raises(InputError, match="text stands where a number is needed"):
        compute_table(write("t.toml", one_column(column=column)))


def test_a_check_is_dropped_with_the_row_that_an_edition_replaces(write):
    rows = 'name = "L"\nunit = "ft"\nvalues = [10, 20]'
    check = '[[checks]]\nrow = "10"\ncolumn = "y"\nreads = "120"\nline = 1\n'
    path = write("t.toml", one_column(rows, 'formula = "L"') + check)
    edition = write("e.toml", 'extends = "cambria-1919"\ntables = ["t.toml"]\nspans = [15]')
    assert compute_table(path).checks and not compute_table(path, edition).checks
