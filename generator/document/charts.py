"""Draws a pack's charts as SVG, legible in black and white."""

import io
import textwrap
import warnings
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any

import numpy as np
from markupsafe import Markup

from generator.document import fonts
from generator.document.cells import repeat_heading
from generator.document.figures import TemplateFault, key_value
from generator.document.formats import show
from generator.document.templates import Templates, data_address
from generator.engine.plan import Formula
from generator.engine.results import Results
from generator.engine.vectors import Vector
from generator.engine.worksheets import decide
from generator.packs.charts import Chart
from generator.problems import suggest
from generator.reading.fields import Format, Value

if TYPE_CHECKING:
    from matplotlib.axes import Axes

_INK = "#1c2530"
_SHADES = ["#1b3a5c", "#9dbad5", "#b8732e", "#dfe3e8", "#4f7ca8", "#5d6670"]
_MARKERS = "os^Dv"
_WIDTH = 6.9  # inches
_TALLEST = 7.5


@dataclass
class ChartWriter:
    results: Results
    conditions: Mapping[str, Formula]
    templates: Templates
    worksheets: set[str] = field(default_factory=set)  # those that have been drawn

    def place(self, name: str, /, **keys: object) -> Markup:
        """A chart that a template asks for, of the rows with these keys."""
        charts = self.results.plan.pack.charts
        if name not in charts:
            raise TemplateFault(f'There is no chart "{name}". {suggest(name, charts)}')
        plan = self.results.plan.tables[charts[name].worksheet]
        for key in keys.keys() - set(plan.keys):
            raise TemplateFault(f'"{plan.name}" has no key "{key}". {suggest(key, plan.keys)}')
        return self.draw(name, {k: key_value(v, plan.columns[k].field) for k, v in keys.items()})

    def draw(self, name: str, keys: Mapping[str, Value]) -> Markup:
        chart = self.results.plan.pack.charts[name]
        drawing = draw_chart(self.results, chart, self.conditions.get(name), keys)
        if drawing is None:
            return Markup()
        self.worksheets.add(chart.worksheet)
        heading = repeat_heading(self.results, chart.worksheet, keys)
        values = {
            "title": ": ".join(filter(None, [heading, chart.title])),
            "source": data_address(drawing, "image/svg+xml"),
        }
        return Markup(self.templates.render("document/chart.html", chart.worksheet.place, **values))


def draw_chart(
    results: Results, chart: Chart, condition: Formula | None, chosen: Mapping[str, Value]
) -> bytes | None:
    """The chart as SVG, or None if it has no rows."""
    table = results.tables[chart.worksheet]
    rows = results.rows_where(chart.worksheet, chosen)
    if condition:
        rows = rows[decide(results, condition, table)[rows]]
    if not len(rows):
        return None
    keys = [k for k in table.plan.keys if len(set(table.columns[k][rows])) > 1]
    fields = [results.field_of(chart.worksheet, key) for key in keys or table.plan.keys[:1]]
    labels = [
        ", ".join(show(results.value(chart.worksheet, f.name, int(row)), f) for f in fields)
        for row in rows
    ]
    columns = [results.field_of(chart.worksheet, column) for column in chart.columns]
    series = [(column.label, table.columns[column.name][rows]) for column in columns]
    return _render(chart.type, labels, series, columns[0].format)


def _render(
    kind: str, labels: list[str], series: Sequence[tuple[str, Vector]], style: Format | None
) -> bytes:
    import matplotlib
    from matplotlib import font_manager
    from matplotlib import style as styles
    from matplotlib.figure import Figure

    font_manager.fontManager.addfont(fonts.REGULAR)
    settings: Any = {
        "font.family": font_manager.FontProperties(fname=fonts.REGULAR).get_name(),
        "font.size": 8.5,
        "text.parse_math": False,
        "svg.hashsalt": "chart",
        **dict.fromkeys(["text.color", "xtick.color", "ytick.color", "axes.edgecolor"], _INK),
    }
    bars = len(labels) * (len(series) + 1 if kind == "bar" else 2)
    height = 2.9 if kind == "line" else min(0.75 + 0.105 * bars, _TALLEST)
    with styles.context("default"), matplotlib.rc_context(settings), warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Glyph .* missing")  # the document reports these itself
        figure = Figure(figsize=(_WIDTH, max(height, 1.4)), layout="constrained")
        axes = figure.subplots()
        (_draw_lines if kind == "line" else _draw_bars)(axes, kind, labels, series)
        values = axes.yaxis if kind == "line" else axes.xaxis
        _label_values(values, style)
        values.grid(color="#dfe3e8", linewidth=0.6)
        axes.set_axisbelow(True)
        axes.tick_params(length=0)
        axes.spines[:].set_visible(False)
        figure.legend(loc="outside upper left", ncols=min(len(series), 3), frameon=False)
        if any(np.isnan(numbers).any() for _, numbers in series):
            figure.supxlabel("Missing figures are not drawn.", x=0.01, ha="left", size=8)
        content = io.BytesIO()
        figure.savefig(
            content, format="svg", metadata=dict.fromkeys(["Date", "Creator", "Type", "Format"])
        )
    return content.getvalue()


def _label_values(axis: Any, style: Format | None) -> None:
    """Label the ticks with the fewest decimals that state each of them exactly."""
    from matplotlib.ticker import MaxNLocator

    axis.set_major_locator(MaxNLocator(6, steps=[1, 2, 5, 10]))
    ticks = [float(tick) for tick in axis.get_majorticklocs()]
    formats = (Format(style.style if style else "number", decimals) for decimals in range(10))
    exact = next(
        (f for f in formats if len({show(t, None, f) for t in ticks}) == len(ticks)), style
    )
    axis.set_major_formatter(lambda value, _: show(float(value), None, exact))


def _draw_bars(
    axes: "Axes", kind: str, labels: list[str], series: Sequence[tuple[str, Vector]]
) -> None:
    places = np.arange(len(labels), dtype=float)
    right, left = np.zeros(len(labels)), np.zeros(len(labels))
    for number, (name, values) in enumerate(series):
        look: Any = {"label": name, "color": _SHADES[number % len(_SHADES)]}
        if kind == "stacked_bar":
            axes.barh(places, values, 0.62, np.where(values < 0, left, right), **look)
            right, left = right + np.fmax(values, 0), left + np.fmin(values, 0)
        else:
            thickness = 0.76 / len(series)
            axes.barh(places + (number + 0.5) * thickness - 0.38, values, thickness, **look)
    size = min(8.5, 400 / len(labels))
    axes.set_yticks(places, [textwrap.shorten(t, 48, placeholder="…") for t in labels], size=size)
    axes.set_ylim(len(labels) - 0.5, -0.5)
    axes.axvline(0, color=_INK, linewidth=0.7)


def _draw_lines(
    axes: "Axes", kind: str, labels: list[str], series: Sequence[tuple[str, Vector]]
) -> None:
    for number, (name, values) in enumerate(series):
        shade, marker = _SHADES[number * 2 % len(_SHADES)], _MARKERS[number % len(_MARKERS)]
        axes.plot(values, label=name, color=shade, marker=marker, markersize=3.5, linewidth=1.3)
    every = 1 + len(labels) * max(map(len, labels)) // 80
    axes.set_xticks(range(0, len(labels), every), labels[::every])
