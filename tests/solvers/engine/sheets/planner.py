"""Generates a roster and writes it down in a random combination of planners' habits."""

# ruff: noqa: RUF001
import csv
import io
import random
from datetime import date, timedelta
from itertools import groupby

from tests.solvers.engine.sheets.reading import workbook

MONTHS = {
    "en": "January February March April May June July August September October November December",
    "de": "Januar Februar März April Mai Juni Juli August September Oktober November Dezember",
    "fr": "janvier février mars avril mai juin juillet août septembre octobre novembre décembre",
    "es": "enero febrero marzo abril mayo junio julio agosto septiembre octubre noviembre "
    "diciembre",
    "nl": "januari februari maart april mei juni juli augustus september oktober november december",
    "pl": "Styczeń Luty Marzec Kwiecień Maj Czerwiec Lipiec Sierpień Wrzesień Październik Listopad "
    "Grudzień",
    "ru": "Январь Февраль Март Апрель Май Июнь Июль Август Сентябрь Октябрь Ноябрь Декабрь",
}
# The heading of the names, a total, a day off, weekdays, a sample name and a legacy code page.
LANGUAGES = {
    "en": ("Name", "Total", "OFF", "Mon Tue Wed Thu Fri Sat Sun|M T W T F S S", "Sample", "cp1252"),
    "de": (
        "Mitarbeiter",
        "Summe",
        "frei",
        "Mo Di Mi Do Fr Sa So|M D M D F S S",
        "Müster",
        "cp1252",
    ),
    "fr": (
        "Nom",
        "Total",
        "Repos",
        "lun. mar. mer. jeu. ven. sam. dim.|L M M J V S D",
        "Modèle",
        "cp1252",
    ),
    "es": (
        "Nombre",
        "Total",
        "Libre",
        "lun mar mié jue vie sáb dom|L M X J V S D",
        "Añadido",
        "cp1252",
    ),
    "nl": ("Naam", "Totaal", "vrij", "ma di wo do vr za zo", "Voorbeeld", "cp1252"),
    "pl": ("Pracownik", "Razem", "wolne", "Pn Wt Śr Cz Pt Sb Nd", "Przykład", "cp1250"),
    "ru": ("ФИО", "Итого", "вых", "пн вт ср чт пт сб вс", "Образец", "cp1251"),
    "ja": ("氏名", "合計", "休", "月 火 水 木 金 土 日", "見本", "cp932"),
    "zh": (
        "姓名",
        "合计",
        "休息",
        "周一 周二 周三 周四 周五 周六 周日|一 二 三 四 五 六 日",
        "样本",
        "gb18030",
    ),
    "ko": ("이름", "합계", "휴무", "월 화 수 목 금 토 일", "견본", "cp949"),
}
CODES = (
    {"E": "E", "L": "L", "N": "N"},
    {"F": "F", "S": "S", "N": "N"},
    {"D1": "D1", "D2": "d2", "N": "n"},
    {"M": "m", "T": "t", "N": "n"},
    {"1": "1", "2": "2", "3": "3"},
    {"08:00-20:00": "8:00-20:00", "20:00-08:00": "20:00 – 8:00"},
    {"06:00-14:00": "6-14", "14:00-22:00": "14-22", "07:30-15:00": "7.30-15.00"},
    {"Early": "Early", "Late": "Late", "Night": "Night"},
)


class Planner:
    def __init__(self, seed, container=None):
        self.chance = chance = random.Random(seed)
        self.language = chance.choice(list(LANGUAGES))
        self.who, self.total, off, weekdays, sample, self.code_page = LANGUAGES[self.language]
        self.weekdays = chance.choice(weekdays.split("|")).split()
        self.layout = chance.choice(["across", "across", "down", "list"])
        self.container = container or chance.choice(["text", "text", "text", "xlsx"])
        self.split = chance.choice(["none", "none", "weeks", "months"])
        self.dates = chance.choice(["whole", "whole", "numbers", "with weekday", "no year"])
        self.spelling = chance.randrange(8)
        self.has_weekdays = self.maybe()
        self.off = chance.choice(["", "", "-", off, "x", "/", "—"])
        self.codes = chance.choice(CODES)
        first = date(2026, 1, 1) + timedelta(chance.randrange(900))
        self.days = [first + timedelta(day) for day in range(chance.randrange(14, 45))]
        form = chance.choice(["{} {}", "{1}, {0}"])
        names = [form.format(sample, word) for word in ("Aa", "Bb", "Cc", "Dd", "Ee", "Ff")]
        self.roster = {
            name: [chance.choice([*self.codes, ""]) for _ in self.days]
            for name in names[: chance.randrange(2, 7)]
        }
        self.habits = {
            habit
            for habit in ("totals", "blank", "ids", "hours", "legend", "figures")
            if self.maybe()
        }

    def maybe(self):
        return self.chance.random() < 0.5

    def cell(self, name, day):
        code = self.roster[name][self.days.index(day)]
        return self.codes[code] if code else self.off

    def month(self, day):
        if self.language in MONTHS:
            return f"{MONTHS[self.language].split()[day.month - 1]} {day.year}"
        return ("{}년 {}월" if self.language == "ko" else "{}年{}月").format(day.year, day.month)

    def whole(self, day):
        if self.container == "xlsx" and self.spelling < 4:
            return day
        named = (
            f"{day.day} {self.month(day)}" if self.language in MONTHS else day.strftime("%Y/%m/%d")
        )
        forms = (
            "%Y-%m-%d",
            "%d.%m.%Y",
            "%d/%m/%Y",
            "%m/%d/%Y",
            "%d-%b-%y",
            "%b %d, %Y",
            "%d.%m.%y",
        )
        return named if self.spelling == 7 else day.strftime(forms[self.spelling])

    def day_text(self, day):
        if self.dates == "numbers":
            return day.day
        if self.dates == "with weekday" and len(self.weekdays[0]) > 1:
            return f"{self.weekdays[day.weekday()]} {day.day:02}"
        if self.dates == "no year":
            return day.strftime(("%d.%m.", "%d/%m", "%m/%d", "%d %b")[self.spelling % 4])
        return self.whole(day)

    def parts(self):
        keys = {
            "none": lambda day: 0,
            "weeks": lambda day: day.isocalendar()[1],
            "months": self.month,
        }
        parts = [list(days) for _, days in groupby(self.days, keys[self.split])]
        while len(parts) > 1 and len(parts[0]) < 5:
            parts[:2] = [parts[0] + parts[1]]
        return parts

    def title(self, days, is_first):
        if self.split == "months" and days[0].month == days[-1].month:
            return [[f"Ward 3, {self.month(days[0])}"]]
        if is_first:
            return [[f"Plan {days[0]:%d.%m.%Y} - {self.days[-1]:%d.%m.%Y}"], []]
        return (
            [[f"Week {days[0].isocalendar()[1]}"]]
            if self.split == "weeks"
            else self.title(days, True)
        )

    def across(self, days):
        side = [self.who, "ID"] if "ids" in self.habits else [self.who]
        extra = ["Hours"] * ("hours" in self.habits)
        gap = [""] * len(side)
        rows = [[*side, *map(self.day_text, days), *extra]]
        if self.has_weekdays:
            rows.insert(self.spelling % 2, [*gap, *(self.weekdays[day.weekday()] for day in days)])
        if "figures" in self.habits:
            rows.append(["Patients", *gap[1:], *(self.chance.randrange(18, 24) for _ in days)])
        for number, name in enumerate(self.roster, 101):
            cells = [self.cell(name, day) for day in days]
            rows.append([*[name, number][: len(side)], *cells, *["37,5"] * len(extra)])
            rows += [[]] * ("blank" in self.habits)
        if "totals" in self.habits:
            rows.append([self.total, *gap[1:], *(self.chance.randrange(5) for _ in days)])
        return rows

    def down(self, days):
        side = ["Date", ""] if self.has_weekdays else [""]
        rows = [[*side, *self.roster, *["Total"] * ("totals" in self.habits)]]
        for day in days:
            cells = [self.cell(name, day) for name in self.roster]
            lead = [self.day_text(day), self.weekdays[day.weekday()]][: len(side)]
            rows.append([*lead, *cells, *[self.chance.randrange(5)] * ("totals" in self.habits)])
        if "hours" in self.habits:
            rows.append(["Hours", *side[1:], *["37,5"] * len(self.roster)])
        return rows

    def listed(self):
        order = self.chance.sample(range(3), 3)
        lines = [(name, day) for name in self.roster for day in self.days]
        if self.maybe():
            lines.sort(key=lambda line: line[1])
        rows = [[self.who, "Date", "Shift"]]
        rows += [[name, self.whole(day), self.cell(name, day) or "-"] for name, day in lines]
        return [["Plan"], []] + [[row[column] for column in order] for row in rows]

    def sheets(self):
        if self.layout == "list":
            return {"List": self.listed()}
        block = self.across if self.layout == "across" else self.down
        parts = [
            [*self.title(days, not n), *block(days), []] for n, days in enumerate(self.parts())
        ]
        if "legend" in self.habits and "N" in self.codes:
            parts[-1] += [["Legend"], ["N", "22:00-06:00"], ["Questions? Ask the office."]]
        if self.container == "xlsx" and self.maybe():
            return {f"Sheet{number}": rows for number, rows in enumerate(parts, 1)}
        return {"Plan": [row for rows in parts for row in rows]}

    def file(self):
        left, top = self.chance.choice([(0, 0), (0, 0), (2, 3)])
        sheets = {
            name: [[]] * top + [[""] * left + row for row in rows]
            for name, rows in self.sheets().items()
        }
        if self.container == "xlsx":
            return workbook(sheets)
        (rows,) = sheets.values()
        width, space = max(map(len, rows)) * self.maybe(), " " * self.maybe()
        text = io.StringIO()
        csv.writer(text, delimiter=self.chance.choice(",;\t|")).writerows(
            [f"{cell}{space}" for cell in row] + [""] * (width - len(row)) for row in rows
        )
        try:
            encoding = self.chance.choice(["utf-8", "utf-8-sig", "utf-16", self.code_page])
            return text.getvalue().encode(encoding)
        except UnicodeEncodeError:
            return text.getvalue().encode()

    def expected(self):
        rows = {name: " ".join(code or "." for code in row) for name, row in self.roster.items()}
        return str(self.days[0]), rows
