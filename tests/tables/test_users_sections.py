"""A user's own sections are never printed under a mill's name, and reach the column tables."""

import pytest

from steelbook.compute import compute_table
from steelbook.source.catalog import all_tables

# The W and MC rows are from the AISC Shapes Database v15.0.
SECTIONS = """\
    label,family,weight,d,b,t,tf,A,Ix,Iy,loss
    W14X90,,90,14,14.5,0.44,0.71,26.5,999,362,
    MC12X31,,31,12,3.67,0.37,0.7,9.12,202,11.3,
    Post,h,,8,8,0.3,0.45,,,,1/32
    """


@pytest.fixture
def under(write):
    def compute(id, key="sections"):
        write("own.csv", SECTIONS)
        parent = "aisc-1927" if id.startswith("aisc") else "cambria-1919"
        return compute_table(id, write("own.toml", f'extends = "{parent}"\n{key} = "own.csv"\n'))

    return compute


@pytest.mark.parametrize(
    "name",
    [
        "standard-beams",
        "channels",
        "miscellaneous-beams",
        "end-reactions",
        "rivets-in-webs",
        "h-columns",
    ],
)
def test_no_heading_gives_them_a_maker_or_a_standard(table, under, name):
    computed = under(f"aisc/{name}")
    headings = " ".join([computed.title, *(sheet.title for sheet in computed.sheets)])
    assert not any(word in headings for word in ("American", "Bethlehem", "Carnegie"))
    assert "own files" in computed.note and "own files" not in table(f"aisc/{name}").note


def test_the_books_titles_are_listed_as_they_are_printed(table):
    listed = {each.id: each.title for each in all_tables()}
    assert listed["aisc/standard-beams"] == "American Standard beams"
    for name in ("standard-beams", "channels", "miscellaneous-beams", "h-columns"):
        assert listed[f"aisc/{name}"] == table(f"aisc/{name}").title


def test_a_wide_flange_section_gets_column_loads(under):
    columns = under("aisc/h-columns")
    slenderness = 240 / (362 / 26.5) ** 0.5
    load = 26.5 * 18 / (1 + slenderness**2 / 18000)
    assert columns.cell("20", "W14X90").value == pytest.approx(load)
    assert columns.cell("Loss a face", "Post").value == 1 / 32


def test_added_sections_have_sheets_of_their_own(under):
    sheets = under("aisc/end-reactions", "add_sections").sheets
    labels = {sheet.title: [row.key for row in sheet.grids[0].rows] for sheet in sheets}
    assert labels["Sections supplied"] == ["W14X90", "Post"]
    assert "10 in 25.4 lb" in labels["American Standard beams"]


@pytest.mark.parametrize(
    "id", ["cambria/beam-columns", "cambria/plate-girders", "aisc/angle-struts"]
)
def test_columns_and_girders_say_that_they_are_corroded(table, write, id):
    parent = "aisc-1927" if id.startswith("aisc") else "cambria-1919"
    lines = 'corrosion = "1/32 in"\nsection_filter = ["10 in 25*", "6 × 4 × 3/4"]'
    corroded = compute_table(id, write("own.toml", f'extends = "{parent}"\n{lines}'))
    assert "corrosion" in corroded.note and "corrosion" not in table(id).note


def test_an_edition_may_ignore_cambrias_fillets(table, write):
    edition = write("own.toml", 'extends = "cambria-1919"\n[spec]\nfillet_share = 0')
    id, beam = "cambria/web-crippling", "15 in 42 lb B53"
    ignored = table(id).cell(beam, "Load, fillets ignored").value
    assert compute_table(id, edition).cell(beam, "Greatest load").value == ignored
