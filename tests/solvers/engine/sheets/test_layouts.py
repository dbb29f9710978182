# ruff: noqa: RUF001
from datetime import date, datetime, time

import pytest

from solvers.engine.sheets import Question
from solvers.engine.wording import WEEKDAYS
from tests.solvers.engine.sheets.planner import Planner
from tests.solvers.engine.sheets.reading import book_of, read_sheet_roster, roster_of, workbook

TWO = {"Sample A": "E L . N N", "Sample B": ". E E L ."}
A, B = "Sample A,E,L,,N,N", "Sample B,,E,E,L,"
ISO = "2027-01-29,2027-01-30,2027-01-31,2027-02-01,2027-02-02"
DAYS = [date(2027, 1, 29), date(2027, 1, 30), date(2027, 1, 31), date(2027, 2, 1), date(2027, 2, 2)]


@pytest.mark.parametrize("first_seed", range(0, 300, 50))
def test_habits_in_combination(first_seed):
    for seed in range(first_seed, first_seed + 50):
        planner = Planner(seed)
        data = planner.file()
        try:
            found = roster_of(data)
        except Question:  # fair for a few uncommon characters; any other is raised again
            found = roster_of(data, encoding=planner.code_page)
        assert found == planner.expected(), seed


@pytest.mark.parametrize(
    "header",
    [
        ",January,,,February,\n,29,30,31,1,2\n2027,Fri,Sat,Sun,Mon,Tue",
        "Roster 2027\n,Jan,,,Feb,\nName,29,30,31,1,2",
        "Year,2027\nMonth,2\nName,29,30,31,1,2",
        "Month:,February,,Year:,2027\nName,29,30,31*,1 (PH),2",
        "2027,年,2,月\n氏名,29,30,31,1,2",
        "Feb-27\nName,29,30,31,1,2",
        "Jan/Feb 2027\nName,29,30,31,1,2",
        "January - February 2027\nName,29th,30th,31st,1st,2nd",
        "February 2027\nName,29,30,31,1,2",
        "January 2027\n,Fri,Sat,Sun,Mon,Tue\nName,29,30,31,1,2",
        ",January 2027,,,,\nName,29,30,31,1,2",
        "Januar 2027,29.,30.,31.,1.,2.\n,Fr,Sa,So,Mo,Di",
        "01/2027\nName,Fr 29,Sa 30,So 31,Mo 1,Di 2",
        "29 Jan – 2 Feb 2027\nName,29,30,31,1,2",
        "29.01.-02.02.2027\nName,29,30,31,1,2",
        "From,29/01/2027,to,02/02/2027\nName,29,30,31,1,2",
        "Week commencing 29 January 2027\nName,Fri,Sat,Sun,Mon,Tue",
        "Week ending 02/02/2027\nName,Friday,Saturday,Sunday,Monday,Tuesday",
        "Printed 12 March 2026\nManager: April Sample\nFebruary 2027\nName,29,30,31,1,2",
        "2027\nName,29 Jan,30 Jan,31 Jan,1 Feb,2 Feb",
        "2027\nName,1/29,30,31,2/1,2",
        "2027\nNombre,vie 29/01,sáb 30/01,dom 31/01,lun 01/02,mar 02/02",
        "enero de 2027\nNombre,vie 29,sáb 30,dom 31,lun 1,mar 2",
        "Janeiro 2027\nNome,29,30,31,1,2\n,sexta-feira,sábado,domingo,segunda-feira,terça-feira",
        "Ιανουάριος 2027\nΌνομα,29,30,31,1,2\n,Παρ,Σάβ,Κυρ,Δευ,Τρί",
        "Tammikuu 2027\nNimi,29,30,31,1,2\n,pe,la,su,ma,ti",
        "令和9年1月 勤務表\n氏名,２９(金),３０(土),３１(日),１(月),２(火)",
        "氏名,2027年1月29日(金),2027年1月30日(土),2027年1月31日(日),2027年2月1日(月),2027年2月2日(火)",
        "2027年排班\n姓名,1月29日,1月30日,1月31日,2月1日,2月2日\n,星期五,星期六,星期日,星期一,星期二",
        "이름,2027. 1. 29.,2027. 1. 30.,2027. 1. 31.,2027. 2. 1.,2027. 2. 2.",
        'Name,"Fri\n29.1.27","Sat\n30.1.27","Sun\n31.1.27","Mon\n1.2.27","Tue\n2.2.27"',
        "Name,27-01-29,27-01-30,27-01-31,27-02-01,27-02-02",
        "Name,20270129,20270130,20270131,20270201,20270202",
        "Name,46416,46417,46418,46419,46420",
        "Name," + ISO.replace(",", "T00:00:00,") + "T00:00:00",
        f",Week 4,,,Week 5,\nName,{ISO}",
        "Janeiro 2027\nNome,29,30,31,1,2\n,6ª,Sáb,Dom,2ª,3ª feira",
        "2027\nMonth,1,1,1,2,2\nDay,29,30,31,1,2",
        "2027\nName,29,30,31,1,2\n,Jan,,,Feb,",
        f"Date,{ISO}\nDay no.,1,2,3,4,5",
        f",{ISO}\nRequired,2,2,2,2,2\nPlanned,1,2,1,2,1\nName,Fri,Sat,Sun,Mon,Tue",
        "氏名,R9.1.29,R9.1.30,R9.1.31,令和9年2月1日,令和9年2月2日",
        "February 2027\nName,Day 29,Day 30,Day 31,Day 1,Day 2",
    ],
)
def test_ways_to_head_the_days(header):
    assert roster_of(f"{header}\n{A}\n{B}\n") == ("2027-01-29", TWO)


@pytest.mark.parametrize(
    "text",
    [
        f"No.,Name,Grade,{ISO}\n1,Sample A,Senior nurse,E,L,,N,N\n2,Sample B,Aide,,E,E,L,",
        f"Team,,{ISO}\nBlue,Sample A,E,L,,N,N\nBlue,Sample B,,E,E,L,",
        f"First name,Surname,{ISO}\nSample,A,E,L,,N,N\nSample,B,,E,E,L,",
        f"{ISO},Name\nE,L,,N,N,Sample A\n,E,E,L,,Sample B",
        f"Name,{ISO}\nNURSES\n{A}\n\nAssistants\n{B}\n\nE = Early, L = Late\n"
        "Approved by,The office",
        f"Name,{ISO}\n{A}\n{B}\nE,1,1,1,0,0\nL,0,1,0,1,0\nOn duty,1,2,1,2,1",
        f"Name,{ISO}\n{A}\n{B}\nE,Early,06:00-14:00\nL,Late,14:00-22:00\nT,Training,09:00-17:00",
        f"Name,{ISO}\n{A}\n,8,8,0,10,10\n{B}\n,0,8,8,8,0",
        f"Name,{ISO}\n{A}\n{B}\nOK?,yes,no,no,no,yes\nCover,ok,low,ok,ok,ok\nTotal,1E,2,1E,2,1N",
        f"Name,29,30,31,1,2\n{A}\n{B}\n\nFebruary 2027",
        f"Name,{ISO}\nNotes,Audit,,,Party,\n{A}\n{B}",
        f"Name,{ISO}\nSample A,E,L,F,N,N\nSample B,f,E,E,L,F\n\nF = frei",
        f"Name,{ISO}\nSample A,E,L,day off,N,N\nSample B,–,E,E,L,X",
        f"Name,{ISO}\nSample A,6-14,L 14-22,,N,n\nSample B,,e,6:00 am - 2:00 pm,L,\n\n"
        "E: 06:00-14:00",
        f"Team 1\nName,{ISO}\n{A}\n\nTeam 2\nName,{ISO}\n{B}",
        f"February 2027\nTeam 1,29,30,31,1,2\n{A}\n\nTeam 2,29,30,31,1,2\n{B}",
        f"Name,{ISO},,Name,{ISO}\n{A},,{B}",
        "Name,2027-01-29,2027-01-30,2027-01-31,Total,Name,2027-02-01,2027-02-02\n"
        "Sample A,E,L,,2,Sample B,L,\nSample B,,E,E,2,Sample A,N,N",
        "Name,2027-02-02,2027-01-29,2027-01-31,2027-01-30,2027-02-01\nSample A,N,E,,L,N\n"
        "Sample B,,,E,E,L",
        "Name,29.01.2027,,30.01.2027,,31.01.2027,,01.02.2027,,02.02.2027,\n"
        ",Shift,Hours,Shift,Hours,Shift,Hours,Shift,Hours,Shift,Hours\n"
        "Sample A,E,8,L,8,,,N,10,N,10\nSample B,,,E,8,E,8,L,8,,",
        "January 2027\nDay,Sample A,Sample B\n29,E,\n30,L,E\n31,,E\nFebruary 2027\n1,N,L\n2,N,",
        "2027\nMonth,Day,,Sample A,Sample B\nJanuary,29,Fri,E,\n,30,Sat,L,E\n,31,Sun,,E\n"
        "February,1,Mon,N,L\n,2,Tue,N,",
        "Sample A,Sample B,Day,Date\nE,,Fri,29/1/27\nL,E,Sat,30/1/27\n,E,Sun,31/1/27\n"
        "N,L,Mon,1/2/27\nN,,Tue,2/2/27",
        f"```csv\nName,{ISO}\n{A}\n{B}\n```",
        "Date,Sample A,Sample B\n29/1/27,E,\n30/1/27,L,E\n31/1/27,,E\n\n"
        "Date,Sample B,Sample A\n1/2/27,L,N\n2/2/27,,N",
        ",,Sample A,Sample B\n,,Nurse,Nurse\nFri,29/1/27,E,\nSat,30/1/27,L,E\nSun,31/1/27,,E\n"
        "Mon,1/2/27,N,L\nTue,2/2/27,N,",
        "Name,From,Until,Shift\nSample A,29.1.2027,,E\nSample A,30.1.2027,,L\n"
        "Sample A,1.2.2027,2.2.2027,N\nSample B,30.1.2027,31.1.2027,E\nSample B,1.2.2027,,L",
        "Name,Date,Shift\nSample A,29.1.2027,E\n,30.1.2027,L\n,1.2.2027,N\n,2.2.2027,N\n"
        "Sample B,30.1.2027,E\n,31.1.2027,E\n,1.2.2027,L\nTotal,,7",
        "29.1.2027,Sample A,E\n30.1.2027,Sample A,L\n30.1.2027,Sample B,E\n31.1.2027,Sample B,E\n"
        "1.2.2027,Sample A,N\n1.2.2027,Sample B,L\n2.2.2027,Sample A,N",
        "Plan 2027\nWho,Day,Code\nSample A,29 Jan,E\nsample a,30 Jan,L\nSample A,1 Feb,N\n"
        "Sample A,2 Feb,N\nSample B,30 Jan,E\nSample B,31 Jan,E\nSample B,1 Feb,L",
        f"| Name | {ISO.replace(',', ' | ')} |\n|---|---|---|---|---|---|\n"
        "| Sample A | E | L | | N | N |\n| Sample B | | E | E | L | |",
        f"Name  {ISO.replace(',', '  ')}\nSample A  E  L  -  N  N\nSample B  -  E  E  L  -",
        f"Name,{ISO}\nSample A,Ｅ,Ｌ,公,N,N\nSample B,(off),E,E,L,nan",
        f"Name,{ISO}\nSample A,E,L,Z,N,N\nSample B,Z,E,E,L,Z\nEarly,E\nDay off,Z",
        f"Name,{ISO}\nSample A,E,L,Z,N,N\nSample B,Z,E,E,L,Z\n\nE (early); Z (rest day)",
        f"Name,{ISO}\n{A}\n{B}\nOn call,Sample A,Sample B,Sample A,Sample A,Sample B",
        "2027年\n月,日,Sample A,Sample B\n1,29,E,\n,30,L,E\n,31,,E\n2,1,N,L\n,2,N,",
        "Date,Shift\nSample A\n29.1.27,E\n30.1.27,L\n1.2.27,N\n2.2.27,N\n"
        "Sample B\n30.1.27,E\n31.1.27,E\n1.2.27,L",
        f"Total,Name,{ISO}\n4,{A}\n3,{B}",
        f",,{ISO}\nSenior staff nurse,{A}\nHealth care assistant,{B}",
        f"Name,{ISO}\nSample A,E,L,W,N,N\nSample B,W,E,E,L,NULL\n\nW - wolne",
        "Name,Fri,29/1/27,Sat,30/1/27,Sun,31/1/27,Mon,1/2/27,Tue,2/2/27\n"
        "Sample A,E,8,L,8,,,N,10,N,10\nSample B,,,E,8,E,8,L,8,,",
        "Date,Sample A,Sample B\n29/1/27,E,\n30/1/27,L,E\n31/1/27,,E\nHours,16,16\n"
        "1/2/27,N,L\n2/2/27,N,",
        "Year,Month,Day,EmployeeName,ShiftCode\n2027,1,29,Sample A,E\n2027,1,30,Sample A,L\n"
        "2027,2,1,Sample A,N\n2027,2,2,Sample A,N\n2027,1,30,Sample B,E\n2027,1,31,Sample B,E\n"
        "2027,2,1,Sample B,L",
        "Name,Shift\n29 Jan 2027\nSample A,E\n30 Jan 2027\nSample A,L\nSample B,E\n31 Jan 2027\n"
        "Sample B,E\n1 Feb 2027\nSample A,N\nSample B,L\n2 Feb 2027\nSample A,N",
    ],
)
def test_ways_to_lay_out_the_rows(text):
    assert roster_of(text) == ("2027-01-29", TWO)


def test_someone_without_shifts_keeps_a_row():
    text = f"Name,{ISO}\nSample O\n{A}\nSample P,,,,,\n{B}\nSample Q\n\nAsk before swapping shifts!"
    idle = dict.fromkeys(("Sample O", "Sample P", "Sample Q"), ". . . . .")
    assert roster_of(text)[1] == TWO | idle


def test_names_that_are_also_words():
    names = "May", "Sum", "Holiday", "Day", "Key", "Do"
    text = f"Name,{ISO}\n{A}\n" + "".join(f"{name},E,L,,N,N\n" for name in names)
    assert list(roster_of(text)[1]) == ["Sample A", *names]


def test_a_list_whose_shifts_have_an_unknown_heading():
    text = "Employee,Date,Rostered as\nSample A,2027-02-01,E\nSample B,2027-02-02,L"
    assert roster_of(text)[1] == {"Sample A": "E .", "Sample B": ". L"}


def test_a_sheet_for_each_person():
    sheets = {
        name: [["Date", "Shift"], *zip(DAYS, cells, strict=True)]
        for name, *cells in (A.split(","), B.split(","))
    }
    assert roster_of(workbook(sheets)) == ("2027-01-29", TWO)


def test_first_and_last_names_without_headings():
    names = "Ann,Sample", "Ben,Example", "Cy,Demo"
    text = f",,{ISO}\n" + "".join(f"{name},E,L,,N,N\n" for name in names)
    assert list(roster_of(text)[1]) == ["Ann Sample", "Ben Example", "Cy Demo"]


def test_more_numbered_people_than_days():
    rows = "".join(f"{n},Sample {n},E,L,,N,N\n" for n in range(1, 9))
    first, found = roster_of(f"February 2027\nNo.,Name,1,2,3,4,5\n{rows}")
    assert (first, len(found), found["Sample 8"]) == ("2027-02-01", 8, "E L . N N")


def test_the_month_of_the_title_outweighs_the_date_of_a_signature():
    header = ",".join(map(str, range(1, 29)))
    text = f"Agreed on 1 January 2027\nFebruary 2027\nName,{header}\nSample A{',E' * 28}"
    assert roster_of(text)[0] == "2027-02-01"


def test_teams_under_one_title_have_the_same_month():
    header = ",".join(map(str, range(1, 29)))
    text = f"February 2027\nTeam 1,{header}\nSample A,E\n\nTeam 2,{header}\nSample B,L\n"
    assert roster_of(text)[1] == {"Sample A": "E" + " ." * 27, "Sample B": "L" + " ." * 27}


def test_weeks_on_sheets_from_the_latest_back():
    def week(first, code):
        days = range(first, first + 5)
        header = ["Name", *(f"{name} {day}" for name, day in zip(WEEKDAYS, days, strict=False))]
        return [["February 2027"], header, ["Sample A", code]]

    first, rows = roster_of(workbook({"Next": week(8, "L"), "Now": week(1, "E")}))
    assert (first, rows) == ("2027-02-01", {"Sample A": "E . . . . . . L . . . ."})


def test_ids_that_begin_like_a_weekday_are_no_days():
    grid = [["Name", *DAYS], A.split(","), B.split(",")]
    staff = [["id", "hours"], *([f"T0{n}", 36] for n in range(1, 9))]
    assert roster_of(workbook({"Plan": grid, "Staff": staff})) == ("2027-01-29", TWO)


def test_the_list_layout_with_segments_and_with_shifts_round_the_clock():
    def read(*lines):
        dated = (f"a,2027-02-0{line.replace('>', ',2027-02-0')}" for line in lines)
        return roster_of("\n".join(["employee,start,end,shift,activity", *dated]))[1]["a"]

    tasks = "1 22:00>1 23:00,N,K1", "1 23:30>2 01:00,N,K2", "2 01:00>2 06:00,N,break"
    assert read(*tasks, "2 21:00>3 05:00,N,Till") == "N 22:00-06:00 N 21:00-05:00"
    assert read("1 08:00>2 08:00,D,Crew", "2 08:00>3 08:00,D,") == "D:Crew D"


def test_rows_of_checks_are_no_people():
    rows = "Sample C,E,,,,\nCover met,yes,no,yes,yes,no\nSenior there,Y,N,Y,Y,Y\nSample D,N,N,N,N,N"
    assert list(roster_of(f"Name,{ISO}\n{A}\n{B}\n{rows}")[1]) == [*TWO, "Sample C", "Sample D"]


def test_a_line_with_everyone_on_that_shift():
    text = "Date,Shift,Staff\n2027-02-01,E,Sample A / Sample B\n2027-02-02,L,Sample B"
    assert roster_of(text)[1] == {"Sample A": "E .", "Sample B": "E L"}


@pytest.mark.parametrize(("cells", "read"), [("EEOOLLL", "EE..LLL"), ("EEOO-LL", "EEOO.LL")])
def test_a_letter_is_a_day_off_where_there_would_be_none(cells, read):
    text = f"February 2027\nName,1,2,3,4,5,6,7\nSample A,{','.join(cells)}"
    assert roster_of(text)[1] == {"Sample A": " ".join(read)}


def test_start_and_end_in_rows_or_columns_of_their_own():
    expected = "2027-01-29", {"Sample A": "08:00-16:30 . 22:00-06:00"}
    days = "29.01.2027", "30.01.2027", "31.01.2027"
    rows = f"Name,,{','.join(days)}\nSample A,in,8:00,off,22:00\n,out,16:30,,6:00"
    columns = f"Name,{',,'.join(days)},\n,from,to,from,to,from,to\nSample A,8:00,16:30,,,22:00,6:00"
    lines = "Name,Date,Start,End\nSample A,29.01.2027,8:00,4:30 PM\nSample A,31.01.2027,2200,0600"
    down = "Date,Sample A,\n,from,to\n29.01.2027,8:00,16:30\n30.01.2027,,\n31.01.2027,22:00,6:00"
    assert roster_of(down) == expected
    assert roster_of(rows) == roster_of(columns) == roster_of(lines) == expected


def test_names_under_each_shift():
    text = """
        Date,Early,Late,Night
        29/01/2027,Sample A,,
        30/01/2027,"Sample B, Sample C",Sample A,
        31/01/2027,Sample B,,Sample C / Sample A
    """
    assert roster_of(text)[1] == {
        "Sample A": "Early Late Night",
        "Sample B": ". Early Early",
        "Sample C": ". Early Night",
    }


@pytest.mark.parametrize(
    "text",
    [
        "From 25 Jan 2027\nName,Mon,Tue,Wed,Thu,Fri\nSample A,E,E,,,\n"
        "Name,Mon,Tue,Wed,Thu,Fri\nSample A,L,,,,",
        "KW 4/2027\nName,Mo,Di,Mi,Do,Fr\nSample A,E,E,,,\nKW 5/2027\nName,Mo,Di,Mi,Do,Fr\n"
        "Sample A,L,,,,",
        "Week of,Name,Mon,Tue,Wed,Thu,Fri\n25/01/2027,Sample A,E,E,,,\n01/02/2027,Sample A,L,,,,",
        "Name,Mon,Tue,Wed,Thu,Fri\nWeek of 25 Jan 2027\nSample A,E,E,,,\n"
        "Week of 1 Feb 2027\nSample A,L,,,,",
        "Jan-Feb 2027\nName,25,26,27,28,29,1,2,3,4,5\nSample A,E,E,,,,L,,,,",
        "Plan 2027\nKW 4,Mo,Di,Mi,Do,Fr\nSample A,E,E,,,\nKW 5,Mo,Di,Mi,Do,Fr\nSample A,L,,,,",
        "From 25 Jan 2027\nWeek,Name,Mon,Tue,Wed,Thu,Fri\n1,Sample A,E,E,,,\n2,Sample A,L,,,,",
        f",25.1.2027,,,,,1.2.2027\nName{',Mo,Di,Mi,Do,Fr' * 2}\nSample A,E,E,,,,L,,,,",
        f"2027,KW 4,,,,,KW 5\nName{',Mo,Di,Mi,Do,Fr' * 2}\nSample A,E,E,,,,L,,,,",
        "Jan-Feb 2027\nKW,4,,,,,5\nName,25,26,27,28,29,1,2,3,4,5\nSample A,E,E,,,,L,,,,",
        "Ward:,3,Week of:,25.1.2027\nName,Mon,Tue,Wed,Thu,Fri\nSample A,E,E,,,\n"
        "Ward:,3,Week of:,1.2.2027\nLead:,Sample B\nName,Mon,Tue,Wed,Thu,Fri\nSample A,L,,,,",
        f"Jahr,2027,KW,4\nName{',Mo,Di,Mi,Do,Fr' * 2}\nSample A,E,E,,,,L,,,,",
        "From 25.01.27\nName,Mon,Tue,Wed,Thu,Fri,Mon,Tue,Wed,Thu,Fri\nSample A,E,E,,,,L,,,,",
    ],
)
def test_weeks_without_their_weekends(text):
    assert roster_of(text) == ("2027-01-25", {"Sample A": "E E . . . . . L . . . ."})


def test_a_form_with_31_days_for_each_month_on_its_own_sheet():
    def month(*cells):
        return [["Name", *range(1, 32)], ["Sample A", *cells]]

    sheets = {"Dec 2026": month("E"), "Jan": month("L"), "Feb": month("N"), "March": month("E")}
    first, rows = roster_of(workbook(sheets))
    cells = rows["Sample A"].split()
    assert (first, len(cells)) == ("2026-12-01", 31 + 31 + 28 + 31)
    assert [cells[day] for day in (0, 31, 62, 90)] == ["E", "L", "N", "E"]


def test_over_the_new_year():
    text = "January 2027\nName,28,29,30,31,1,2,3\n,M,T,W,T,F,S,S\nSample A,E,,,,,,L"
    assert roster_of(text)[0] == "2026-12-28"


def test_merged_cells_and_typed_values():
    rows = [
        ["Ward 3"],
        ["Name", datetime(2027, 1, 1), "", "", "", "", "", datetime(2027, 2, 1)],
        ["", 29, "", 30, "", 31, "", 1, ""],
        ["Day staff"],
        ["Sample A", time(8), time(16, 30), "Leave", "", "", "", time(22), time(6)],
        ["", 8.5, "", 0, "", 0, "", 8],
    ]

    def adjust(book):
        for cell in ("B2", "H2"):
            book.active[cell].number_format = "mmmm yyyy"

    merged = "A1:I1 A2:A3 B2:G2 H2:I2 B3:C3 D3:E3 F3:G3 H3:I3 A4:I4 D5:G5 A5:A6"
    data = workbook({"Plan": rows}, merged.split(), adjust)
    assert roster_of(data) == ("2027-01-29", {"Sample A": "08:00-16:30 Leave Leave 22:00-06:00"})


def test_other_sheets_are_skipped_and_said_to_be():
    grid = [["Name", *DAYS], A.split(","), B.split(",")]
    hours = [["Name", *DAYS], ["Sample A", 8, 8, 0, 10, 10], ["Sample B", 0, 8, 8, 8, 0]]
    sheets = {
        "Notes": [["Hello"]],
        "Hours": hours,
        "Plan": grid,
        "Changes": [["Date", "Who", "Change"], [DAYS[0], "Sample planner", "first draft"]],
        "Form": [["Name", *WEEKDAYS], ["Sample A"], ["Sample B"]],
        "Old": [grid[0], ["Sample A", "N"]],
    }
    data = workbook(sheets, adjust=lambda book: setattr(book["Old"], "sheet_state", "hidden"))
    assert roster_of(data) == ("2027-01-29", TWO)
    book = book_of(data)
    read_sheet_roster(book)
    reasons = {item.place: item.reason for item in book.skipped}
    assert reasons["sheet “Old”"] == "the sheet is hidden"
    for name in ("Notes", "Hours", "Changes", "Form"):
        assert reasons[f"sheet “{name}”"] == "no roster on it"


def test_a_cross_is_work_where_there_is_nothing_else():
    assert roster_of(f"Name,{ISO}\nSample A,x,x,,,x")[1] == {"Sample A": "X X . . X"}


def test_the_units_codes_are_never_taken_for_days_off():
    book = book_of(f"Name,{ISO}\nSample A,X,RD,E,0,off")
    (row,) = read_sheet_roster(book, shifts=["X", "RD", "E", "0"]).rows.values()
    assert list(row.values()) == ["X", "RD", "E", "0", "-"]
