"""Checks a pack's charts against the plan, before any data is read."""

from generator.engine.plan import Plan, TablePlan
from generator.packs.charts import Chart
from generator.packs.entries import require_known
from generator.problems import refuse


def check_chart(plan: Plan, chart: Chart) -> TablePlan:
    require_known([chart.worksheet], plan.pack.worksheets, "worksheet")
    table = plan.tables[chart.worksheet]
    numbers = [name for name in table.names if table.columns[name].field.kind == "number"]
    require_known(chart.columns, numbers, f'column of numbers in "{table.name}" called')
    formats = {table.columns[name].field.format for name in chart.columns}
    if not table.keys or not formats or len({f.style for f in formats if f}) > 1:
        raise refuse(
            chart.worksheet.place, "A chart needs a worksheet with rows, and columns of one unit."
        )
    return table
