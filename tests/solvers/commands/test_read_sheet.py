import pytest

from tests.solvers.commands.running import refusal, run

NUMBERS = "Name;30;31;1\nZoë Sample;e;frei;8-20\n'=1+1;N;;\nSumme;2;0;1\n"
GRID = "employee,2027-01-30,2027-01-31,2027-02-01\nZoë Sample,E,,08:00-20:00\n'=1+1,N,,\n"


@pytest.fixture
def sheet(tmp_path):
    def save(text, encoding="utf-8"):
        (path := tmp_path / "plan.csv").write_text(text, encoding)
        return path

    return save


def test_it_prints_a_grid_and_says_what_it_skipped(capsys, sheet):
    status, out, err = run(capsys, "read_sheet", sheet(NUMBERS, "cp1252"), "--start", "2027-01-30")
    assert (status, out) == (0, GRID)
    assert "read as cp1252" in err
    assert "Skipped line 4 (Summe 2 0 1): a total." in err
    assert run(capsys, "read_sheet", sheet(GRID))[:2] == (0, GRID)


@pytest.mark.parametrize(
    ("text", "flags", "message"),
    [
        (NUMBERS, [], "Which date is '30' in line 1? Give it with --start YYYY-MM-DD."),
        (NUMBERS, ["--start", "01/02/2027"], "must be a date like 2027-01-25"),
        ("Name,Date,Shift\nA,01/02/2027,E", [], "Say so with --dates dmy"),
        (f"{GRID}Zoë Sample,L,L,L\n", [], "line 4: 'Zoë Sample' is also in line 2"),
    ],
)
def test_doubts_are_one_line(capsys, sheet, text, flags, message):
    assert message in refusal(capsys, "read_sheet", sheet(text), *flags)


def test_a_missing_or_huge_file(capsys, tmp_path):
    path = tmp_path / "plan.csv"
    assert "cannot be read" in refusal(capsys, "read_sheet", path)
    with path.open("wb") as file:
        file.truncate(2**30)
    assert "larger than 50 MB" in refusal(capsys, "read_sheet", path)


def test_the_sample_layouts(capsys, reference_data):
    if not (folder := reference_data / "sheets").is_dir():
        pytest.skip("the reference data has no sheets")
    expected = (folder / "expected.csv").read_text("utf-8")
    for path in folder.iterdir():
        flags = ["--start", "2027-01-25"] * (path.name == "no_month_given.csv")
        assert run(capsys, "read_sheet", path, *flags)[:2] == (0, expected), path.name
