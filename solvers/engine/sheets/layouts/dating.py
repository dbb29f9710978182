"""Works out the dates of blocks that give only day numbers or weekdays, or asks for them."""

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass
from datetime import date, timedelta
from itertools import pairwise

from solvers.engine.formats.source import shown
from solvers.engine.limits import FIRST_YEAR, LAST_YEAR
from solvers.engine.sheets.book import Book, Question
from solvers.engine.sheets.dates import START, Parts, choose_order, readings
from solvers.engine.sheets.layouts.axis import LONGEST_STEP, day_parts, step
from solvers.engine.sheets.layouts.block import Block
from solvers.engine.sheets.layouts.titles import Hints, read_hints
from solvers.engine.wording import WEEKDAYS, dated_text

Days = list[date]
LIST_ADVICE = "a list needs the headings “name”, “date” and “shift”"


@dataclass
class _Stretch:
    """Blocks whose day numbers go on from one to the next, under one title."""

    blocks: list[Block]
    parts: list[Parts]
    hints: Hints
    days: Days


def date_blocks(book: Book, blocks: Sequence[Block]) -> None:
    """Fills in each block's `days`. They are fewer than its headings if the month ends sooner."""
    texts = [day.text for block in blocks for day in block.headings if len(day.text) > 2]
    order = choose_order(book, _with_months(texts), shortest_run=2)
    stretches = _stretches(blocks, order)
    years = set[int]().union(*(stretch.hints.years for stretch in stretches))
    before = None
    for number, stretch in enumerate(stretches):
        stretch.days = _dates(
            book, stretch, before, years, f"{START}-{number}" if number else START
        )
        position = 0
        for block in stretch.blocks:
            block.days = stretch.days[position : position + len(block.headings)]
            position += len(block.headings)
        before = stretch


def _with_months(texts: list[str]) -> list[str]:
    return [text for text in texts if all(parts.month for parts in readings(text).values())]


def _stretches(blocks: Sequence[Block], order: str) -> list[_Stretch]:
    stretches: list[_Stretch] = []
    for block in blocks:
        parts = _parts(block, order)
        is_whole = all(one.whole for one in parts)
        hints = Hints(years={parts[0].year or 0}) if is_whole else read_hints(block.titles)
        last = stretches[-1] if stretches else None
        if (
            last
            and not is_whole
            and not last.parts[-1].whole
            and 0 < step(last.parts[-1], parts[0]) <= LONGEST_STEP
            and (not hints.name_a_time or hints.name_the_same(last.hints))
            and not _spare_days(last.blocks[-1], last.parts)
            and not (parts[0] == last.parts[0] and _has_other_people(block, last.blocks[-1]))
        ):
            last.blocks.append(block)
            last.parts += parts
        else:
            stretches.append(_Stretch([block], parts, hints, []))
    return stretches


def _has_other_people(block: Block, earlier: Block) -> bool:
    return 2 * len(earlier.labels & block.labels) < len(block.labels)


def _parts(block: Block, order: str) -> list[Parts]:
    found = day_parts([day.text for day in block.headings], order)
    named = sum(bool(day.month) for day in block.headings)
    for index, day in enumerate(block.headings):
        parts = found[index]._replace(weekdays=day.weekdays or found[index].weekdays)
        # A lone name may be a title that only happens to stand there.
        if day.month and parts.day and not parts.month and (named > 1 or parts.day == 1):
            parts = parts._replace(month=next(iter(readings(day.month).values())).month)
        found[index] = parts
    return found


def _spare_days(block: Block, parts: list[Parts]) -> int:
    """How many of the 29th to 31st end the block and are empty, as in a form for any month."""
    count = 0
    for day, one in zip(block.headings[::-1], parts[::-1], strict=False):
        filled = (row.at(column) for row in block.body for column in day.columns)
        if (one.day or 0) < 29 or any(text not in ("", "0") for text in filled):
            break
        count += 1
    return count


def _dates(
    book: Book, stretch: _Stretch, before: _Stretch | None, years: set[int], key: str
) -> Days:
    if all(parts.whole for parts in stretch.parts):
        return _given_dates(book, stretch)
    place, first = stretch.blocks[0].place, stretch.blocks[0].headings[0]
    what = shown(first.text) if first.text else "the first day"
    text = f"Which date is {what} in {place}?"
    if key in book.answers:
        start = answered_date(book, key, text)
        if days := _walk(stretch, start):
            return days
        if days := _counted(stretch, start):
            book.note(f"The numbers in {place} count the days from {dated_text(start)}.")
            return days
        unfit = f"The days in {place} do not fit a start on {book.answers[key]}."
        raise Question(book.name, key, f"{unfit} Which date is {what}?")
    found = _by_titles(stretch, before, years)
    if len(found) == 1:
        title = ", ".join(
            text for text in stretch.blocks[0].titles if read_hints([text]).name_a_time
        )
        if title and not before:
            book.note(f"The dates follow from {shown(title)}.")
        return found[0]
    if found:
        either = " or ".join(dated_text(days[0]) for days in found[:3])
        raise Question(book.name, key, f"{text} It can be {either}.")
    if stretch.hints.name_a_time and (years or before):
        raise Question(book.name, key, f"The days and weekdays do not fit the title. {text}")
    lack = "year" if stretch.parts[0].month or stretch.hints.months else "month and year"
    raise Question(book.name, key, f"The sheet does not give the {lack}. {text}")


def answered_date(book: Book, key: str, text: str) -> date:
    with suppress(ValueError):
        day = date.fromisoformat(book.ask(key, text))
        if FIRST_YEAR <= day.year <= LAST_YEAR:
            return day
    raise Question(book.name, key, text)


def _given_dates(book: Book, stretch: _Stretch) -> Days:
    days = [parts.whole for parts in stretch.parts if parts.whole]
    block, seen = stretch.blocks[0], set()
    for heading, parts, day in zip(block.headings, stretch.parts, days, strict=True):
        if day in seen:
            place = block.view.place(block.heads[0], heading.columns[0])
            raise book.error(place, f"{shown(heading.text)} is given more than once; {LIST_ADVICE}")
        seen.add(day)
        if not parts.fits(day):
            place = block.view.place(block.heads[0], heading.columns[0])
            clash = f"{dated_text(day)} is a {WEEKDAYS[day.weekday()]}"
            text = f"In {place}, the weekday does not fit the date: {clash}. Are the dates right?"
            book.ask("weekdays", text, [("ignore", "Yes, go by the dates")])
    return days


def _walk(stretch: _Stretch, first: date) -> Days:
    """The dates if the first is this one. Empty if the headings do not allow that."""
    parts = stretch.parts
    if not parts[0].fits(first):
        return []
    has_gaps = any(a.day and b.day and b.day > a.day + 1 for a, b in pairwise(parts))
    days = [first]
    for one in parts[1:]:
        is_weeks_end = days[-1].weekday() == 4 and all(day.weekday() < 5 for day in days)
        longest = 7 if has_gaps or one.weekdays or one.month else 3 if is_weeks_end else 1
        later = (days[-1] + timedelta(offset) for offset in range(1, longest + 1))
        if (day := next(filter(one.fits, later), None)) is None:
            is_month_over = (days[-1] + timedelta(1)).day == 1
            spare = _spare_days(stretch.blocks[-1], parts) if is_month_over else 0
            return days if len(parts) - len(days) <= spare else []
        days.append(day)
    return days


def _counted(stretch: _Stretch, first: date) -> Days:
    """Whole weeks may have their days numbered from 1, on whichever date they begin."""
    if len(stretch.parts) % 7:
        return []
    days = []
    for offset, parts in enumerate(stretch.parts):
        days.append(first + timedelta(offset))
        if parts.day != offset + 1 or parts.month or not parts._replace(day=None).fits(days[-1]):
            return []
    return days


def _by_titles(stretch: _Stretch, before: _Stretch | None, all_years: set[int]) -> list[Days]:
    hints = stretch.hints
    following = _following(stretch, before) if before else []
    is_untitled = before and (not hints.name_a_time or hints.name_the_same(before.hints))
    tells = any(p.month or (p.day and p.weekdays and hints.name_a_time) for p in stretch.parts)
    if is_untitled and (following or not tells):
        return [following] if following else []
    years = hints.years or {parts.year for parts in stretch.parts if parts.year}
    if not years and before:
        years = {before.days[-1].year + offset for offset in (-1, 0, 1)}
    years = set(sorted(years or all_years)[:4])
    fitting = [days for first in _firsts(stretch, years) if (days := _walk(stretch, first))]
    found = (
        _whole_month(fitting, hints, years)
        or _named_by_dates(fitting, hints, years)
        or _named_by_months(stretch, fitting, years)
    )
    if following in found:
        return [following]
    if before and not hints.years and found:
        end = before.days[-1]
        nearest = min(found, key=lambda days: abs(days[0] - end))
        return [days for days in found if abs((days[0] - nearest[0]).days) < 300]
    return found


def _following(stretch: _Stretch, before: _Stretch) -> Days:
    """The same days for other people, or else the days that come next."""
    earlier, block = before.blocks[-1], stretch.blocks[0]
    weeks = before.hints.week, stretch.hints.week
    if weeks[0] and weeks[1] and not stretch.parts[0].day and weeks[1] >= weeks[0]:
        return _walk(stretch, before.days[0] + timedelta(weeks=weeks[1] - weeks[0]))
    if _has_other_people(block, earlier):
        for first in (earlier.days[0], before.days[0]):
            if days := _walk(stretch, first):
                return days
    firsts = (before.days[-1] + timedelta(offset) for offset in range(1, LONGEST_STEP + 1))
    return next(filter(None, (_walk(stretch, first) for first in firsts)), [])


def _firsts(stretch: _Stretch, years: Iterable[int]) -> Iterator[date]:
    """Every day that fits the first heading, in these years or just before them."""
    seen = set()
    for year in sorted(years):
        for offset in range(-62, 366):
            day = date(year, 1, 1) + timedelta(offset)
            if day not in seen and stretch.parts[0].fits(day):
                seen.add(day)
                yield day


def _is(named: Parts, day: date, years: set[int], days: Days) -> bool:
    """A title's one year may be that of its first or its last month."""
    return named.fits(day) and (bool(named.year) or days[0].year in years or days[-1].year in years)


def _whole_month(fitting: list[Days], hints: Hints, years: set[int]) -> list[Days]:
    """A month that is named without a day outweighs a date, which may be that of a signature."""
    dated = {parts.month for parts in hints.dates}
    months = [month for month in hints.months if month.month not in dated]
    if len(months) != 1 or not dated:
        return []
    return [
        days
        for days in fitting
        if len(days) >= 28 and all(_is(months[0], day, years, days) for day in days)
    ]


def _named_by_dates(fitting: list[Days], hints: Hints, years: set[int]) -> list[Days]:
    def named(days: Days) -> tuple[bool, ...]:
        """Its first day, its last, and the first of each week."""
        weeks = [day for day in days if day.weekday() == days[0].weekday()]
        return tuple(
            all(any(_is(one, day, years, days) for one in hints.dates) for day in some)
            for some in (days[:1], days[-1:], weeks)
        )

    best = max(map(named, fitting), default=())
    if any(best):
        return [days for days in fitting if named(days) == best]
    return [days for days in fitting if _week_of(days) == hints.iso_week]


def _week_of(days: Days) -> tuple[int, int]:
    """By its second day, as a week may begin on Sunday."""
    return days[min(1, len(days) - 1)].isocalendar()[:2]


def _named_by_months(stretch: _Stretch, fitting: list[Days], years: set[int]) -> list[Days]:
    months = stretch.hints.months
    if not stretch.parts[0].day:
        return []
    if not months:
        has_month = any(parts.month for parts in stretch.parts)
        return [days for days in fitting if has_month and {days[0].year, days[-1].year} & years]

    def covered(days: Days) -> int:
        return sum(any(_is(month, day, years, days) for day in days) for month in months)

    most = max(map(covered, fitting), default=0)
    fitting = [days for days in fitting if most and covered(days) == most]
    if len(months) > 1:
        return [days for days in fitting if months[0].fits(days[0])] or fitting
    begin = [days for days in fitting if months[0].fits(days[0])]
    if begin and stretch.blocks[0].headings[0].month:
        return begin
    # A title names the month in which the period begins, or the one that it mostly lies in.
    mostly = [
        days
        for days in fitting
        if Counter(day.month for day in days).most_common(1)[0][0] == months[0].month
    ]
    return [days for days in fitting if days in begin or days in mostly] or fitting
