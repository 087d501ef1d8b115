"""The usual spellings of dates and periods in data files, put into the one that packs use."""

import re
import unicodedata
from collections.abc import Iterable
from datetime import date
from itertools import pairwise

from generator.periods import Period

DATE_ORDERS = ("day_first", "month_first")
PERIOD_MONTHS = {"years": 12, "half_years": 6, "quarters": 3}

_MONTH_NAMES = (
    "january february march april may june july august september october november december",
    "janvier fevrier mars avril mai juin juillet aout septembre octobre novembre decembre",
)
_MIDNIGHT = re.compile(r"[ T](00?:00(:00(\.0+)?)?|12:00(:00)? ?AM)(Z|\+00:?00)?$", re.IGNORECASE)
_YEAR_FIRST = re.compile(r"(\d{4})[-/.](\d\d?)[-/.](\d\d?)|(\d{4})(\d\d)(\d\d)")
_YEAR_LAST = re.compile(r"(\d\d?)[-/.](\d\d?)[-/.](\d{4})")
_DAY = r"(?P<day>\d\d?)(?:st|nd|rd|th|er)?"
_NAME, _YEAR, _GAP = r"(?P<month>[^\W\d]{3,})", r"(?P<year>\d{4})", r"[-/., ]*"
_NAMED = [
    re.compile(pattern)
    for pattern in (
        _DAY + _GAP + _NAME + _GAP + _YEAR,
        _NAME + _GAP + _DAY + r"[-/., ]+" + _YEAR,
        _YEAR + _GAP + _NAME + _GAP + _DAY,
    )
]
_MONTH_AND_YEAR = [
    re.compile(pattern)
    for pattern in (
        r"(?P<month>\d\d?)[-/]" + _YEAR,
        _YEAR + r"[-/]?(?P<month>\d\d)",
        _YEAR + r"-(?P<month>\d\d)-(?:01|30|31)",  # Excel turns 12-2019 into its first day
        _NAME + _GAP + _YEAR,
    )
]


def date_order(texts: Iterable[str]) -> str | None:
    """Whether the day or the month comes first, if the dates that show it all agree."""
    parts = filter(None, (_YEAR_LAST.fullmatch(_MIDNIGHT.sub("", text)) for text in texts))
    shown = {
        order for found in parts for n, order in enumerate(DATE_ORDERS) if int(found[n + 1]) > 12
    }
    return shown.pop() if len(shown) == 1 else None


def respell_date(written: str, order: str | None) -> str:
    """A date as year-month-day. Anything else is returned as it is."""
    text = _MIDNIGHT.sub("", " ".join(written.split()))
    if found := _YEAR_FIRST.fullmatch(text):
        return _iso(written, *map(int, filter(None, found.groups())))
    if found := _YEAR_LAST.fullmatch(text):
        first, second, year = map(int, found.groups())
        if order is None and first != second and max(first, second) <= 12:
            raise ValueError(
                f'"{written}" could have the day or the month first. Write year-month-day, or give '
                'this input "dates: day_first" or "dates: month_first" in filing.yaml.'
            )
        is_day_first = order == "day_first" if order else first > 12
        day, month = (first, second) if is_day_first else (second, first)
        return _iso(written, year, month, day)
    for found in filter(None, (pattern.fullmatch(text) for pattern in _NAMED)):
        if month := _month(found["month"]):
            return _iso(written, int(found["year"]), month, int(found["day"]))
    return written


def last_month(text: str) -> tuple[int, int] | None:
    """The year and month of a period that is named for its end, as `12-2019` is."""
    for found in filter(None, (pattern.fullmatch(text) for pattern in _MONTH_AND_YEAR)):
        if (month := _month(found["month"])) in (3, 6, 9, 12):
            return int(found["year"]), month
    return None


def period_months(texts: Iterable[str]) -> int | None:
    """The length of periods that are named for their ends, if two of them follow one another."""
    ends = sorted({year * 12 + month for year, month in filter(None, map(last_month, texts))})
    gaps = {later - earlier for earlier, later in pairwise(ends)}
    return next((n for n in (3, 6) if n in gaps and not any(end % n for end in ends)), None)


def respell_period(text: str, months: int | None) -> str:
    """A period as 2019, 2019H2 or 2019Q3. Anything else is returned as it is."""
    if found := re.fullmatch(r"([HQ][1-4])[-/ ]?(\d{4})", text, re.IGNORECASE):
        return found[2] + found[1]
    if not (end := last_month(text)):
        return text
    if months is None:
        raise ValueError(
            f'"{text}" could be the end of a year, a half-year or a quarter. Write 2019, 2019H2 or '
            '2019Q4, or give this input "periods:" in filing.yaml: years, half_years or quarters.'
        )
    year, month = end
    return text if month % months else str(Period(year * 12 + month - months, months))


def _iso(written: str, year: int, month: int, day: int) -> str:
    try:
        return date(year, month, day).isoformat()
    except ValueError:
        return written


def _month(text: str) -> int:
    """The number of a month, or 0."""
    if text.isdecimal():
        return int(text)
    start = unicodedata.normalize("NFKD", text.casefold()).encode("ascii", "ignore").decode()
    months = (enumerate(names.split(), 1) for names in _MONTH_NAMES)
    found = {number for named in months for number, name in named if name.startswith(start)}
    return found.pop() if len(found) == 1 else 0
