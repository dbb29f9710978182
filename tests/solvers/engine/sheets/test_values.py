# ruff: noqa: RUF001
from datetime import date, time

import pytest

from solvers.engine import InputError
from solvers.engine.sheets import Column, dates, find_table, values
from tests.solvers.engine.sheets.reading import book_of, refusal


@pytest.mark.parametrize(
    ("text", "value"),
    [
        ("37,5", 37.5),
        (" 37.50 h", 37.5),
        ("€ 1.234,50", 1234.5),
        ("1,234.5", 1234.5),
        ("1 234", 1234),
        ("３７", 37),
        ("0,125", 0.125),
    ],
)
def test_numbers(text, value):
    assert values.parse_number(text, "pay") == value


def test_a_point_before_three_digits_needs_the_range_to_settle_it():
    assert values.parse_hours("37.125", "hours") == 37.125
    with pytest.raises(InputError, match=r"can be 1\.25 or 1250"):
        values.parse_number("1,250", "pay")


@pytest.mark.parametrize("text", ["", "nan", "inf", "1,2,3", "12a", "-1", "1e99", "²³⁴x"])
def test_what_is_no_number(text):
    with pytest.raises(InputError, match="pay must be"):
        values.parse_number(text, "pay")


@pytest.mark.parametrize(
    "text",
    [
        "8:00-20:00",
        "08.00 – 20.00",
        "8-20",
        "0800-2000",
        "8h-20h",
        "8am to 8 p.m.",
        "８：００～２０：００",
        "8-20 Uhr",
        "08:00/20:00",
        "8h 20h",
        "08:00:00-20:00:00",
    ],
)
def test_times(text):
    assert values.time_span(text) == (time(8), time(20))


def test_times_in_the_afternoon_and_over_midnight():
    assert values.time_span("2-10pm") == (time(14), time(22))
    assert values.time_span("9-5pm") == (time(9), time(17))
    assert values.time_span("9-5") == (time(9), time(17))
    assert values.time_span("07:00-06:00") == (time(7), time(6))
    assert values.time_span("22-6") == (time(22), time(6))
    assert values.time_span("22:00-30:00") == (time(22), time(6))
    assert values.time_span("22:00～翌6:00") == (time(22), time(6))
    assert values.time_span("8:61-9") is values.time_span("3/4") is None


@pytest.mark.parametrize(
    "text",
    [
        "Monday, 25 January 2027",
        "Jan 25th, 2027",
        "25. Jänner 2027",
        "25 janv. 2027",
        "25 de enero de 2027",
        "25 января 2027 г.",
        "2027. január 25.",
        "25-JAN-27",
        "2027/1/25 0:00",
        "2027년 1월 25일",
    ],
)
def test_dates(text):
    order = dates.choose_order(book_of("x"), [text])
    assert dates.parse_date(text, order) == date(2027, 1, 25)


def test_the_other_words_tell_a_weekdays_language():
    assert dates.parse_weekday("ma", ["di", "wo"]) == 0
    assert dates.parse_weekday("ma", ["lu", "je"]) == 1
    assert dates.parse_weekday("ma") is None


COLUMNS = [Column("duty", ["dienst"], required=True), Column("date", ["datum"], required=True)]


def test_a_list_is_found_among_titles_and_totals():
    text = "Depot\n\n; DATUM ;Dienst (Nr.);Bus\n;25.1.27;a;7\n;;;\n"
    text += ";Datum;Dienst;Bus\n;26.1.27;b;8\n;Total;2"
    book = book_of(text)
    lines = find_table(book, COLUMNS).lines
    assert [(line.place, line["duty"], line.day("date").day) for line in lines] == [
        ("line 4", "a", 25),
        ("line 7", "b", 26),
    ]
    reasons = [item.reason for item in book.skipped]
    assert reasons == ["above the header", "the column is not used", "the header again", "a total"]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("duty,day\na,b", "must have the headings “duty” and “date”"),
        ("duty,date,date\na,b,c", "the columns B and C are both headed 'date'"),
        ("duty,date\na,b,c", "line 2: the line has more cells than the header"),
    ],
)
def test_a_list_that_is_unclear(text, message):
    assert message in refusal(text, lambda text: find_table(book_of(text), COLUMNS))
