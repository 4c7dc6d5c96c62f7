"""Users' files: the forms they come in, what is refused, and loss from corrosion."""

from fractions import Fraction
from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from steelbook.errors import InputError
from steelbook.paths import SECTIONS
from steelbook.sections import read_catalogue, read_sections

EXAMPLES = Path(__file__).parents[2] / "examples"
CLEAN = "label,d,b,t,s\nB1,10,4.5,0.375,0.3125\n"


@pytest.fixture
def read(tmp_path):
    def read(text, **options):
        path = tmp_path / "survey.csv"
        path.write_text(text, encoding="utf-8")
        return read_catalogue(path, **options)

    return read


def figures(section, names=("d", "b", "t", "s", "n", "weight", "A", "Ix", "Sx", "Iy")):
    return {name: section[name] for name in names}


@pytest.mark.parametrize(
    "text",
    [
        "LABEL,D,B,T,S\nB1,10,4.5,0.375,0.3125\n",
        'Survey, north bay\n\nMark,Depth,Flange width,Web,Toe\n,,,,\nB1,10",4-1/2,⅜,5/16\n',
        "label;d;b;t;s\nB1;10;4,5;0,375;0,3125\n",
        "label\td (mm)\tb [cm]\tt, mm\ts_mm\nB1\t254\t11.43\t9.525\t7.9375\n",
        "label,d,b,t,s\n,mm,mm,in,in\nB1,254,114.3,3/8,5/16\n",
        "label,d,b,t,s\nB1,254 mm,4 1/2 in,0.375,0.3125\n",
        "label,d,bf,tw,tf,slope,room,# floor\nB1,10,4.5,3/8,31/64,1/6,hall,2\n",
        "label,d,b,t_w,t_f,n\nB1,10,4.5,3/8,31/64,21/32\n",
    ],
)
def test_each_form_gives_the_clean_files_section(read, text):
    assert [figures(s) for s in read(text).sections] == [figures(s) for s in read(CLEAN).sections]


def test_a_mean_flange_thickness_alone_means_parallel_flanges(read):
    (beam,) = read("d,b,tw,tf\n12,6,0.5,1\n").sections
    assert beam["Ix"] == (6 * 12**3 - Fraction(11, 2) * 10**3) / 12
    assert (beam["label"], beam["family"], beam["tabulated"]) == ("12 in", "beam", False)


def test_tabulated_properties_are_inputs_and_imply_the_rest(read):
    (beam,) = read("name,weight,d,I,S\nold,25,10,122.1,24.4\n").sections
    assert (beam["Ix"], beam["Sx"]) == (Fraction("122.1"), Fraction("24.4"))
    assert float(beam["rx"]) == pytest.approx(4.07, abs=0.005)
    assert beam["tabulated"] and "t" not in beam


def test_metric_properties_are_converted(read):
    (beam,) = read("label,mass (kg/m),h (mm),Ix (10^6 mm4)\nold,37.2,254,50.82\n").sections
    found = [float(value) for value in (12 * beam["weight"], beam["Ix"], beam["Sx"])]
    assert found == pytest.approx([25, 122.1, 24.42], rel=1e-3)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("label,d,b,t,s,los\nB1,10,4,.3,.3,.1", "row 1: the column 'los' .* did you mean 'loss'"),
        ("lable,d,b,t,s\nB1,10,4,.3,.3", "did you mean 'label'"),
        ("d,b,t,s,pitting\n10,4,.3,.3,1/16", "the column 'pitting' is not known"),
        ("d,b,t,s,t\n10,4,.3,.3,.4", "both give t"),
        ("d (kg),b,t,s\n10,4,.3,.3", "'kg' is not a unit of length"),
        ("d (mm),b,t,s\n254,4,.3,.3", "'s' needs a unit"),
        ("h,b,s,t\n10,4,.3,.5", "head those tw and tf"),
        ("d,b,t,s\n254,118,8,8", "row 2, column 'd': .*millimetres"),
        ("d,b,t,s\n10,4,8-Mar,.3", "row 2, column 't': '8-Mar' is a date"),
        ("d,b,t,s\n10,4,-.3,.3", "more than zero"),
        ("d,b,t,s\n10,4,0,3,0,3", "row 2: more cells than headings"),
        ("d,b,t,s\n\n10,4,5,.3", "row 3: impossible geometry: the thickness t"),
        ("d,b,t,s\n1,4,.3,.3", "impossible geometry: .* leaves no web"),
        ("d,b,t,s,n\n10,4,.3,.5,.3", "impossible geometry: the flange is thinner at the web"),
        ("d,b,t\n10,4,.3", "missing the flange's thickness"),
        ("shape,d,b,t,s\nchanel,10,4,.3,.3", "did you mean 'channel'"),
        ("family,shape,d,b,t\nmill,angle,4,4,.5", "cannot belong"),
        ("d,b,t,s,Ix\n10,4.66,.31,.31,1221", "Ix is given as 1221 .* make it 122.1"),
        ("d,weight,Sx\n10,25,244", "impossible geometry: no section of this area"),
        ("d,b,t,s,weight\n10,4.66,.31,.31,250", "weight is given as 250"),
        ("d,b,t,s,loss\n10,4,.3,.3,.15", "row 2: a loss of 0.15 in from each face eats through"),
        ("d,b,t,s\n", "no sections"),
        ("nothing here\n1,2\n", "no sections"),
    ],
)
def test_bad_input_is_named_with_file_place_and_cause(read, text, message):
    with pytest.raises(InputError, match=f"survey.csv: .*{message}"):
        read(text)


def test_the_modern_databases_layout(read):
    sections, left_out = read(
        "EDI_Std_Nomenclature,AISC_Manual_Label,Type,T_F,W,A,d,h,bf,B,b,tw,tf,t,kdes,Ix,Zx,Sx,T\n"
        "W12X26,W12X26,W,F,26,7.65,12.2,–,6.49,,,0.23,0.38,,0.68,204,37.2,33.4,10.125\n"
        "L8X4X5/8,L8X4X5/8,L,F,24.2,7.16,4,,,,8,,,0.625,1.13,47,16.4,9.2,\n"
        "HSS4X4X1/4,HSS4X4X1/4,HSS,F,12.21,3.37,,3.3,,4,3.3,,,,,7.8,4.69,3.9,\n"
    )
    beam, angle = sections
    assert (beam["family"], beam["depth"], beam["Ix"]) == ("beam", 12, 204)
    assert (beam["t"], beam["n"]) == (Fraction("0.23"), Fraction("0.38"))
    assert (angle["family"], angle["d"], angle["b"]) == ("angle", 8, 4)
    assert left_out == [("HSS4X4X1/4", "", "no table serves hollow sections")]


def test_the_historic_databases_layout(read):
    sections, left_out = read(
        "Edition,Footnote,Type,Designation,d,W,A,tw,bf,tf,T,Ix\n"
        "ASD5,,L,L 6x3.50.375,,11.7,3.42,,,,,12.9\n"
        "ASD5,,L,L 4x4,,12.8,3.75,,,,,5.6\n"
        "ASD5,,U,U 6x2,6,8.2,2.39,0.2,1.92,0.343,,13\n"
        "ASD5,,U,U 6x2,6,10.5,3.07,0.314,2.034,0.343,,15.1\n"
        "Historic,4,S,S 10x25,10,25,7.37,0.31,4.66,0.492,7.9,122.1\n"
        "Historic,28,S,S 10x25,10,25,7.34,0.31,4.66,0.49,7.9,123.1\n"
        "Historic,4,S,S 10x26,10,26,7.37,0.31,4.66,0.492,7.9,1.2\n"
    )
    assert [s["label"] for s in sections] == [
        *["6 × 3-1/2 × 3/8", "4 × 4 × 1/2", "U 6x2 8.2 lb", "U 6x2 10.5 lb"],
        *["S 10x25", "S 10x25 (2)"],
    ]
    assert [entry.label for entry in left_out] == ["S 10x26"]


def test_loss_comes_off_every_face_and_adds_to_the_editions(read):
    (rusty,) = read("d,b,tw,tf,loss\n12,6,1/2,1,1/32\n", corrosion=Fraction(1, 32)).sections
    (measured,) = read("d,b,tw,tf\n11-7/8,5-7/8,3/8,7/8\n").sections
    names = ("d", "b", "t", "tf", "A", "Ix", "Sx", "Iy", "ry")
    assert figures(rusty, names) == figures(measured, names)
    assert (rusty["depth"], rusty["weight"]) == (12, Fraction("3.4") * 17 / 12)


def test_a_tabulated_section_is_reduced_or_left_out_never_served_whole(read):
    text = (
        "label,weight,d,b,tw,tf,Ix,rx\nfull,80,21,9,.438,.815,1794.4,8.73\nbare,80,21,,,,1794.4,\n"
    )
    (full,), (bare,) = read(text, corrosion=Fraction(1, 16))

    def rectangles(loss):
        return ((9 - loss) * (21 - loss) ** 3 - 8.562 * (19.37 + loss) ** 3) / 12

    assert float(full["Ix"]) == pytest.approx(1794.4 * rectangles(1 / 8) / rectangles(0))
    assert float(full["rx"] ** 2 * full["A"]) == pytest.approx(float(full["Ix"]))
    assert bare.label == "bare" and "cannot be reduced" in bare.reason


@pytest.mark.parametrize("family", ["beam", "channel", "angle", "carnegie-beam"])
def test_corrosion_weakens_or_names_every_built_in_section(family):
    path = SECTIONS / "aisc-1927" / f"{family}.csv"
    sections, left_out = read_catalogue(path, corrosion=Fraction(1, 10))
    rusty = {section["label"]: section for section in sections}
    gone = {entry.label for entry in left_out if "eats through" in entry.reason}
    for new in read_sections(path):
        assert new["label"] in gone or all(
            0 < rusty[new["label"]][name] < new[name] for name in ("A", "Ix", "Sx", "Iy", "Sy")
        )


def test_a_filter_keeps_records_and_names_those_it_cannot_judge(read):
    text = "label,weight,d,b,t,s,Ix\nthin,,10,4,.2,.3,\nthick,,10,4,.5,.3,\nbare,25,10,,,,122\n"
    sections, left_out = read(text, keep=lambda section: section["t"] > 0.3)
    assert [section["label"] for section in sections] == ["thick"]
    assert [entry.label for entry in left_out] == ["bare"]


def test_rows_that_are_no_sections_are_named(read):
    left_out = read(CLEAN + "B2,,,,\nTotal,10,4.5,0.375,0.3125\n").left_out
    assert [entry.label for entry in left_out] == ["B2", "Total"]


def test_the_examples_load():
    survey = read_sections(EXAMPLES / "survey.csv")
    assert len(survey) == 5 and all(beam["corrosion"] > 0 for beam in survey)
    metric = read_sections(EXAMPLES / "sections-metric.csv")
    assert [float(s["Ix"]) for s in metric] == pytest.approx([215.8, 32.3, 8.14], rel=0.005)
    tabulated = read_sections(EXAMPLES / "sections-tabulated.xlsx")
    assert [float(s["Ix"]) for s in tabulated] == [1794.4, 3711.5]


HEADINGS = "weight b t s n tf slope k loss A Ix Sx rx Iy Sy ry rz x y grow fillet"
CELLS = st.sampled_from(["", "", "0.01", "1/4", "0.5", "1", "2", "4", "10", "25", "1e99"])


@settings(max_examples=300, derandomize=True, deadline=None, database=None)
@given(
    st.sampled_from(["beam", "channel", "angle", "tee", "rail", "S"]),
    st.dictionaries(st.sampled_from(HEADINGS.split()), CELLS, max_size=6),
    st.sampled_from([{}, {"b": "4", "t": "1/4", "tf": "0.5"}, {"weight": "25", "Ix": "100"}]),
)
def test_any_row_gives_a_section_with_strength_or_an_input_error(
    tmp_path_factory, shape, odd, base
):
    row = {"shape": shape, "d": "10"} | base | odd
    path = tmp_path_factory.getbasetemp() / "fuzzed.csv"
    path.write_text(f"{','.join(row)}\n{','.join(row.values())}\n")
    try:
        sections = read_sections(path)
    except InputError as error:
        assert error.file == path
    else:
        assert all(s[name] > 0 for s in sections for name in ("A", "Ix", "Sx") if name in s)


def test_a_radius_that_contradicts_its_moment_of_inertia_is_refused(read):
    with pytest.raises(InputError, match="ry is given as 9.7 .* make it 0.9669"):
        read("label,d,A,Ix,Iy,ry\nB,10,7.37,122.1,6.89,9.7\n")


def test_a_size_or_kind_beside_the_mark_tells_the_shape(read):
    text = "Mark,Size,kind,seat,d,b,t,tf\n" + "".join(
        f"{row},10,2.6,.24,.436\n" for row in ("X,C10x15.3,,", "Y,,Channel,", "Z,,,angle")
    )
    assert [each["shape"] for each in read(text).sections] == ["channel", "channel", "beam"]


def test_a_column_of_rust_is_not_passed_over(read):
    with pytest.raises(InputError, match="'rust' is not known"):
        read("label,d,b,t,s,rust\nX,10,4.66,.31,.31,1/16″\n")
    assert read("label,d,b,t,s,rust\nX,10,4.66,.31,.31,light\n").sections


def test_marks_slopes_and_flags_as_people_type_them(read):
    (section,) = read(
        "label,d (mm),b (mm),t (mm),s (mm),slope,left out\nX,10'',118,8,8,1 in 6,no\n"
    ).sections
    assert (section["d"], section["slope"]) == (10, Fraction(1, 6))
