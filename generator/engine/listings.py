"""Which tables are listings of locations, policies or the like, and so stay out of the outputs."""

from collections.abc import Collection, Iterator

from generator.engine.plan import Plan
from generator.engine.results import Results

MOST_ROWS = 100_000
"""A longer table is taken for a listing, whatever it holds."""


def listings(results: Results, shown: Collection[str]) -> set[str]:
    """Every table with a key that identifies the rows behind one of the pack's detail files.

    Such an input may have other keys too, as the coverages of a policy. Those are the ones that a
    `shown` worksheet has without being a row-by-row copy of the input.
    """
    plan, identifying = results.plan, set[str]()
    for detail in plan.pack.details.values():
        *_, root = _ancestors(plan, detail.worksheet)
        if plan.tables[root].is_input:
            keys = set(plan.tables[root].keys)
            others = (set(plan.tables[name].keys) for name in shown)
            identifying |= (
                keys.difference(*(other for other in others if not keys <= other)) or keys
            )
    return {
        name
        for name, table in results.tables.items()
        if table.size > MOST_ROWS or identifying.intersection(table.plan.keys)
    }


def _ancestors(plan: Plan, name: str) -> Iterator[str]:
    yield name
    table = plan.tables[name]
    if table.call:
        yield from _ancestors(plan, table.call.settings)
    elif table.worksheet and table.worksheet.rows:
        yield from _ancestors(plan, table.worksheet.rows[0])
