import pytest

from solvers.engine.formats import read_problem
from solvers.engine.formats.source import decode
from tests.solvers.engine.formats.samples import read, refusal, text_of


@pytest.mark.parametrize("name", ["curtois.txt", "inrc1.xml", "version_1.json"])
@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize(
    "encoding", ["utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252"]
)
def test_any_encoding_and_line_end_gives_the_same_scenario(name, line_end, encoding):
    data = text_of(name).replace("\n", line_end).encode(encoding)
    problem = read_problem([(name, data)])
    assert problem.scenario == read(name).scenario
    assert bool(problem.notes) == (encoding == "cp1252")


@pytest.mark.parametrize(
    ("word", "encoding"),
    [("Łucja", "cp1250"), ("Ночь", "cp1251"), ("Früh", "cp850"), ("夜勤", "cp932")],
)
def test_expected_words_settle_the_code_page(word, encoding):
    assert decode("a.csv", f"id,{word}".encode(encoding), [word]).text == f"id,{word}"


def test_a_declared_encoding_is_no_guess():
    data = '<?xml version="1.0" encoding="iso-8859-2"?><a>Łucja</a>'.encode("iso-8859-2")
    source = decode("a.xml", data)
    assert "Łucja" in source.text
    assert source.guessed_encoding is None


@pytest.mark.parametrize(
    ("data", "message"),
    [
        (b"", "a: the file is empty"),
        (b"PK\x03\x04...", "a: this is a workbook or zip archive, not a text file"),
        (b"one\ntwo\x00\n", r"a, line 2: this is not plain text: it holds the character '\x00'"),
        (
            "é\né".encode() + b"\n\xff",
            "a, line 3: a byte here is not UTF-8; save the file as UTF-8",
        ),
        (b"\nDear all,", "a, line 2: this is not a Shiftloom scenario file, nor a Curtois"),
        (b"employee,2024-01-01", "a, line 1: this is a roster, not the scenario"),
    ],
)
def test_what_is_no_problem_file(data, message):
    assert refusal(read_problem, [("a", data)]).startswith(message)


def test_only_inrc2_has_several_files():
    assert refusal(read, "curtois.txt", "inrc1.xml").startswith(
        "inrc1.xml: it cannot be read together with curtois.txt"
    )
