import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from heatsink_cad.errors import SpecError
from heatsink_cad.spec.loader import load_data, load_text

CFM, MM_WATER = 4.719474e-4, 9.80665
ROWS = "0,4.2\n12.5,3.1\n25,1.8\n38,0\n"
EUROPEAN = ROWS.replace(",", ";").replace(".", ",")
CLEAN = "flow (cfm),pressure (mmH2O)\n" + ROWS


@pytest.fixture(scope="module")
def read(tmp_path_factory, spec):
    folder = tmp_path_factory.mktemp("fans é")

    def read(content, keys=""):
        (folder / "fan.csv").write_bytes(content if isinstance(content, bytes) else content.encode())
        return load_text(spec(rest=f"cooling: {{fan: {{curve: fan.csv, {keys}}}}}"), folder=folder)

    return read


@pytest.mark.parametrize(
    "content",
    [
        CLEAN,
        CLEAN.encode("utf-16"),
        CLEAN.encode("utf-8-sig").replace(b"\n", b"\r\n"),
        CLEAN.replace(",", "\t"),
        CLEAN.replace(",", "   "),
        CLEAN.replace(",", " | "),
        CLEAN.replace(",", ", "),
        CLEAN.replace("\n", ",,\n,,\n"),
        "sep=;\nVolumenstrom [CFM];Druck [mm H₂O]\n" + EUROPEAN,
        ("Débit (cfm);Pression (mmH2O)\n" + EUROPEAN).encode("cp1252"),
        "cfm, mmH2O\n" + EUROPEAN.replace(";", ", "),
        'cfm,mmH2O\n0,"4,2"\n"12,5","3,1"\n25,"1,8"\n38,0\n',
        "Fan 8025, 12 V, 3000 rpm\n\n" + CLEAN + "\nMeasured at 25 C\n",
        "Speed,3000,rpm\nSize,80,25\n" + CLEAN,
        "# digitised\n# flow_cfm,pressure_mmH2O\n0,4.2\n# 5,5\n12.5,3.1\n25,1.8\n38,0\n",
        "Air flow,Static pressure\nCFM,mmAq\n" + ROWS,
        "Q / cfm,Pressure in mmH2O\n38,0\n25,1.8\n12.5,3.1\n0,4.2",
        "mmH2O,cfm\n4.2,0\n3.1,12.5\n1.8,25\n0,38\n",
        ",cfm,mmH2O\n0,0,4.2\n1,12.5,3.1\n2,25,1.8\n3,38,0\n",
        "cfm,m3/h,mmH2O,Pa,Speed (rpm)\n0,0,4.2,41,3000\n12.5,21,3.1,30,3000\n"
        "25,42,1.8,18,3000\n38,65,0,0,3100\n",
        "0 cfm,4.2 mmH2O\n12.5 cfm,3.1 mmH2O\n25 cfm,1.8 mmH2O\n38 cfm,0\n",
        "cfm;mmH2O\n0,000;4,200\n12,500;3,100\n25,000;1,800\n38,000;0,000\n",
        "cfm,mmH2O\n-0.13,4.2\n12.5,3.1\n12.5,3.1\n25,1.8\n3.8E+01,-0.02\n",
    ],
)
def test_saved_forms_give_one_curve(read, content):
    design = read(content)
    fan = design.cooling.airflow.fan
    assert fan.flows == pytest.approx([0, 12.5 * CFM, 25 * CFM, 38 * CFM], rel=1e-6)
    assert fan.pressures == pytest.approx([4.2 * MM_WATER, 3.1 * MM_WATER, 1.8 * MM_WATER, 0])
    assert design.origin.warnings == ()


def test_units_in_the_spec_serve_a_bare_file(read):
    assert read(ROWS, "flow_unit: cfm, pressure_unit: mmH2O") == read(CLEAN)


def test_a_bare_file_is_in_si_and_says_so(read):
    design = read("0,40\n0.01,0\n")
    assert design.cooling.airflow.fan.flows == (0, 0.01)
    assert "names no units" in design.origin.warnings[0]


@pytest.mark.parametrize(
    ("content", "keys", "words"),
    [
        (ROWS, "", "names no units"),
        ("cfm,pressure\n" + ROWS, "", "no known unit for the pressure"),
        ("flow (gpm),pressure (Pa)\n" + ROWS, "", "'gpm' is not a unit of flow"),
        (CLEAN, "flow_unit: m3/h", "header gives the flow in cfm"),
        (CLEAN.replace("3.1", "3.l"), "", "Line 3"),
        (CLEAN.replace("4.2", "n/a"), "", "Line 2"),
        (CLEAN.replace("0,4.2", "O,4.2"), "", "Line 2"),
        *(
            (CLEAN.replace("0,4.2", f"{cell},4.2"), "", "Line 2")
            for cell in ("", "NaN", "#DIV/0!", "about 0")
        ),
        (ROWS.replace("0,4.2", "n/a,4.2"), "flow_unit: cfm, pressure_unit: Pa", "Line 1"),
        (CLEAN.replace("38,0", "38,"), "", "Line 5: The pressure is missing"),
        (CLEAN.replace("38,0", "3B,0"), "", "Line 5"),
        (CLEAN.replace(".", ","), "", "decimal commas"),
        ("cfm;Pa\n0;1,500\n30;0\n", "", "Line 2: '1,500' is ambiguous"),
        ("cfm,Low (Pa),High (Pa)\n0,20,40\n10,0,30\n", "", "2 columns of pressure"),
        (CLEAN + "0,9\n50,0\n", "", "two pressures"),
        (CLEAN + "50,-2\n", "", "negative"),
        ("cfm,Pa\n0,40\n", "", "fewer than two"),
        ("", "", "fewer than two"),
        (b"PK\x03\x04", "", "workbook"),
        ("cfm,Pa\n" + "1,2\n" * 5000, "", "over the limit"),
    ],
    ids=lambda value: repr(value)[-30:],
)
def test_a_doubtful_file_is_refused(read, content, keys, words):
    with pytest.raises(SpecError) as caught:
        read(content, keys)
    assert (caught.value.line, caught.value.key) == (3, "cooling.fan.curve")
    assert caught.value.problem.startswith("fan.csv: ")
    assert words in str(caught.value)


def test_a_missing_file_is_named(spec, refusal, tmp_path):
    assert "gone.csv: There is no such file" in str(refusal(spec(rest="cooling: {fan: gone.csv}"), tmp_path))


def test_a_partial_curve_is_completed_with_warnings(read):
    design = read("m3/s,Pa\n0.01,50\n0.02,30\n0.03,35\n0.04,5\n")
    fan = design.cooling.airflow.fan
    assert fan.flows == pytest.approx([0, 0.01, 0.02, 0.03, 0.04, 0.04 + 5 / 3000])
    assert fan.pressures == (50, 50, 30, 35, 5, 0)
    assert len(design.origin.warnings) == 2


def test_the_digest_follows_the_fan_file(read):
    assert read(CLEAN).origin.digest != read(CLEAN.replace("3.1", "3.2")).origin.digest


CELLS = st.sampled_from(
    ["0", "1", "2.5", "40", "3,5", "1,500", "-1", "1e308", "", "cfm", "Pa", "flow", '"', "#", "5 cfm", "(x)"]
)
TABLES = st.builds(
    lambda header, rows, separator: "\n".join(map(separator.join, [header, *rows])),
    st.just(["cfm", "Pa"]) | st.lists(CELLS, max_size=4),
    st.lists(
        st.lists(CELLS, min_size=1, max_size=3) | st.tuples(*[st.floats(0, 99).map(str)] * 2), max_size=6
    ),
    st.sampled_from([",", ";", "\t", " ", ", "]),
)


@settings(max_examples=200)
@given(content=TABLES | TABLES | st.text() | st.binary())
def test_any_file_gives_a_curve_or_our_own_error(read, content):
    try:
        design = read(content)
    except SpecError as error:
        assert error.remedy
        return
    fan = design.cooling.airflow.fan
    assert list(fan.flows) == sorted(set(fan.flows))
    assert fan.flows[0] == fan.pressures[-1] == min(fan.pressures) == 0 < fan.pressures[0]
    assert load_data(design.origin.data) == design
