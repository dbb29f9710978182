"""A list of people, with their contracts, hours and skills."""

import re
from typing import Any

from planning.models import Employee, Roster, Skill, Unit
from planning.sheets.catalogues import checked_name
from planning.sheets.importer import Importer, Rows
from planning.sheets.job import ImportJob
from solvers.engine import InputError
from solvers.engine.limits import MAX_EMPLOYEES, MAX_WEIGHT
from solvers.engine.sheets import Book, Column, Line, Row, Table, find_table, has_table
from solvers.engine.sheets import vocabulary as words
from solvers.engine.sheets.layouts.list_columns import WHO_COLUMNS
from solvers.engine.sheets.layouts.lists import who_in
from solvers.engine.sheets.layouts.marks import is_number, is_off
from solvers.engine.sheets.layouts.strip import Who, numbered_namesakes
from solvers.engine.sheets.vocabulary import heading
from solvers.engine.wording import number_text

HOURS = words.words(
    "weekly hours,hours,hours per week,hours week,h week,hrs,contract hours,contracted hours,"
    "wochenstunden,stunden,stunden pro woche,uren,uren per week,contracturen,heures,"
    "heures par semaine,horas,horas semanales,ore,ore settimanali"
)
COLUMNS = (
    *WHO_COLUMNS,
    Column(
        "contract", words.words("contract type,vertrag,contrat,contrato,contratto,dienstverband")
    ),
    Column("hours a week", HOURS),
    Column(
        "skills", words.SKILL | words.words("qualifications,qualifikationen,compétences,role,roles")
    ),
    Column("can stand in as", words.words("substitute skills,stand in,vertretung")),
    Column("team", words.words("group,crew,gruppe,ploeg,équipe,equipo,squadra")),
    Column(
        "first day",
        words.words("joins,joined,start,start date,hired,hire date,from,eintritt,in dienst"),
    ),
    Column(
        "last day", words.words("leaves,leaving date,end,end date,until,to,austritt,uit dienst")
    ),
    Column(
        "pay an hour", words.words("hourly pay,hourly rate,pay per hour,rate,stundenlohn,uurloon")
    ),
    Column("preferred shifts in a row", ["preferred run"]),
    Column("preferred days off in a row", ["preferred days off"]),
)
HEADER = ["name", "id", *(column.key for column in COLUMNS[len(WHO_COLUMNS) :])]
FIELDS = (
    *("name", "code", "contract", "weekly_hours", "team", "joins", "leaves", "hourly_pay"),
    *("preferred_run", "preferred_days_off"),
)
SKILL_FIELDS = {"skills": "skills", "can stand in as": "substitute_skills"}
LIKELY_WEEK = 80  # more hours than these are rather a month's
EMPTY_CELLS = [("keep", "Leave what is stored"), ("clear", "Clear what is stored")]


class StaffImporter(Importer):
    title = "Import staff"
    back = "employees"
    hints = (
        "A row for each person, under a heading such as Name or ID, or a bare list of names.",
        "Optional columns: contract, hours a week, skills, can stand in as, team, first day, "
        "last day and pay an hour.",
        "Put commas between skills, or give each skill of this unit a column with an x.",
        "People who are here already are updated. Nobody is removed.",
    )

    def template(self, unit: Unit, roster: Roster | None) -> Rows:
        people = unit.employees.filter(archived=False).select_related("contract")
        people = people.prefetch_related(*SKILL_FIELDS.values())
        return [
            HEADER,
            *(_row(one, one.skills.all(), one.substitute_skills.all()) for one in people),
        ]

    def load(self, job: ImportJob) -> None:
        table = _table(job.book, list(job.unit.skills.all()))
        lines = _named_lines(job, table)
        clears = bool(job.match.people.records) and (
            job.option("empty", "Empty cells", EMPTY_CELLS) == "clear"
        )
        people, skills = job.match.everyone(lines), _SkillSets(job)
        places: dict[Employee, str] = {}
        changed: list[Employee] = []
        for who, line in lines.items():
            with job.at(line):
                if (person := people[who]) is None:
                    continue
                if places.setdefault(person, line.place) != line.place:
                    raise InputError(f"{person} is also in {places[person]}")
                if is_changed := _update(job, person, who, line, clears):
                    changed.append(person)
                is_changed |= skills.update(person, line, clears)
                if person.pk in job.match.people.records:
                    job.tally("changed" if is_changed else "unchanged", 1, "person", "people")
        # Many times faster than `bulk_update`.
        Employee.objects.bulk_create(
            changed, update_conflicts=True, unique_fields=["id"], update_fields=FIELDS
        )
        skills.save()
        rows = (
            _row(one, *(skills.of(one, name) for name in SKILL_FIELDS.values())) for one in places
        )
        job.show(
            [key.capitalize().replace("Id", "ID") for key in HEADER[:10]], (r[:10] for r in rows)
        )


def _row(person: Employee, skills: Any, substitute_skills: Any) -> list[str | float]:
    values = (
        *(person.name, person.code, person.contract, person.weekly_hours),
        *("; ".join(skill.name for skill in some) for some in (skills, substitute_skills)),
        *(person.team, person.joins, person.leaves, person.hourly_pay),
        *(person.preferred_run, person.preferred_days_off),
    )
    return [
        (int(v) if v == int(v) else v) if isinstance(v, int | float) else str(v or "")
        for v in values
    ]


def _table(book: Book, skills: list[Skill]) -> Table:
    if not has_table(book, WHO_COLUMNS):
        return _bare_names(book)
    return find_table(
        book, [*COLUMNS, *(Column(f"skill {one.name}", [one.name]) for one in skills)]
    )


def _bare_names(book: Book) -> Table:
    """In a text, a comma can be part of a name."""
    table, sheet = Table(book), book.sheets[0]
    for number, cells in sheet.rows:
        parts = [cell for cell in cells if cell]
        is_one_name = len(parts) == 2 and book.separator == "," and not is_number(parts[1])
        if len(book.sheets) > 1 or (len(parts) > 1 and not is_one_name):
            raise book.error("", "no header found; one column must be headed “Name” or “ID”")
        table.lines.append(Line(table, sheet, Row(number, [", ".join(parts)]), {"name": 0}))
    book.note("There is no header, so every row is taken for a name.")
    return table


def _named_lines(job: ImportJob, table: Table) -> dict[Who, Line]:
    named: list[tuple[Who, Line]] = []
    for line in table.lines:
        with job.at(line):
            if (who := who_in(line)).name:
                named.append((who, line))
            elif any(column.key in line.columns for column in WHO_COLUMNS):
                raise InputError("the row has neither a name nor an ID")
    if not named or len(named) > MAX_EMPLOYEES:
        raise InputError(f"the list must have between 1 and {MAX_EMPLOYEES:,} people")
    whos = numbered_namesakes([who for who, _ in named])
    return {who: line for who, (_, line) in zip(whos, named, strict=True)}


def _update(job: ImportJob, person: Employee, who: Who, line: Line, clears: bool) -> bool:
    """Whether anything changed."""
    readers: dict[str, tuple[str, Any]] = {
        "contract": ("contract", lambda key: job.match.contract(line[key]) or person.contract),
        "hours a week": ("weekly_hours", lambda key: _hours(line, key)),
        "team": ("team", lambda key: checked_name(line[key])),
        "first day": ("joins", line.day),
        "last day": ("leaves", line.day),
        "pay an hour": ("hourly_pay", lambda key: line.number(key, 0, MAX_WEIGHT)),
        "preferred shifts in a row": ("preferred_run", lambda key: line.count(key, 1, 31)),
        "preferred days off in a row": ("preferred_days_off", lambda key: line.count(key, 1, 31)),
    }
    values: dict[str, Any] = {}
    for key, (field, read) in readers.items():
        if line[key].strip("-"):
            values[field] = read(key)
        elif clears and key in line.columns:
            values[field] = "" if field == "team" else None
    if who.code and who.code != who.name:
        codes = job.match.people.codes
        if person in job.match.people.find(who.code):
            values["name"] = checked_name(who.name)
        elif person.code == person.name and who.code not in codes:
            values["code"], codes[who.code] = checked_name(who.code), person
    values = {field: value for field, value in values.items() if getattr(person, field) != value}
    for field, value in values.items():
        setattr(person, field, value)
    if person.joins and person.leaves and person.leaves < person.joins:
        raise InputError(f"the last day of {person} is before the first")
    return bool(values)


def _hours(line: Line, key: str) -> float:
    hours = line.hours(key)
    title = line.title(key).lower()
    if re.search("mon|maand|mois|mes|year|annu|jahr", title) or (
        hours > LIKELY_WEEK and not re.search("week|woche|sema|settim", title)
    ):
        raise InputError(
            f"{number_text(hours)} hours seem not to be a week's; "
            "give weekly hours under the heading “hours a week”"
        )
    return hours


class _SkillSets:
    """Who has which skills, written together at the end."""

    def __init__(self, job: ImportJob) -> None:
        self.job = job
        self.skills = {skill.pk: skill for skill in job.unit.skills.all()}
        self.names = {heading(skill.name) for skill in self.skills.values()}
        self.stored: dict[tuple[str, int], set[Skill]] = {}
        self.wanted: dict[tuple[str, int], set[Skill]] = {}
        for field in SKILL_FIELDS.values():
            links = getattr(Employee, field).through.objects.filter(employee__unit=job.unit)
            for person, skill in links.values_list("employee", "skill"):
                self.stored.setdefault((field, person), set()).add(self.skills[skill])

    def of(self, person: Employee, field: str) -> list[Skill]:
        key = field, person.pk
        return sorted(self.wanted.get(key, self.stored.get(key, ())), key=lambda skill: skill.pk)

    def update(self, person: Employee, line: Line, clears: bool) -> bool:
        is_changed = False
        for key, field in SKILL_FIELDS.items():
            stored = self.stored.get((field, person.pk), set())
            is_given = line[key] or (clears and key in line.columns)
            skills = self._listed(line[key]) if is_given else set(stored)
            for skill in self.skills.values() if field == "skills" else ():
                if line[column := f"skill {skill.name}"] or (clears and column in line.columns):
                    skills = skills | {skill} if line.yes(column) else skills - {skill}
            if skills != stored:
                self.wanted[field, person.pk], is_changed = skills, True
        return is_changed

    def _listed(self, text: str) -> set[Skill]:
        names = []
        for part in re.split(r"[;|\n]", text) if heading(text) not in self.names else [text]:
            names += [part] if heading(part) in self.names else re.split("[,、]", part)
        found = (self.job.match.skill(name.strip()) for name in names if not is_off(name))
        return {skill for skill in found if skill is not None}

    def save(self) -> None:
        for field in SKILL_FIELDS.values():
            link = getattr(Employee, field).through
            wanted = {pk: skills for (name, pk), skills in self.wanted.items() if name == field}
            link.objects.filter(employee__in=wanted).delete()
            link.objects.bulk_create(
                link(employee_id=pk, skill_id=skill.pk)
                for pk, skills in wanted.items()
                for skill in skills
            )
