/** The sidebar, and the panel that traces a figure. Text is only ever added as text. */

const FIRST_ROWS = 6;
const MORE_ROWS = 200;
const MOVES = { ArrowLeft: [0, -1], ArrowRight: [0, 1], ArrowUp: [-1, 0], ArrowDown: [1, 0] };

function element(tag, properties, ...children) {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children.filter(Boolean));
  return made;
}

function button(text, onclick, className = "") {
  return element("button", { type: "button", className, onclick }, text);
}

function addSidebar({ entries, checks }) {
  const failed = checks.filter(([, , status]) => status === "failed");
  const count = (wanted) => checks.filter(([, , status]) => status === wanted).length;
  const result = ([label, severity, status, messages]) =>
    element("li", { className: status === "failed" ? severity : status },
      element("b", {}, status === "failed" ? `Failed (${severity})` : status === "passed" ? "Passed" : "Does not apply"),
      ` ${label}`, ...messages.map((message) => element("p", {}, message)));
  const summary = `Checks: ${failed.length} failed, ${count("passed")} passed`;
  const link = ([anchor, label, title, level]) =>
    element("a", { href: `#${anchor}`, className: `depth-${level}` }, label && element("span", {}, `${label} `), title);
  const sidebar = element("aside", { id: "review-sidebar", ariaLabel: "Contents and checks" },
    element("p", { className: "hint" }, "Click a figure to see where it comes from. In a table, use the arrow keys and Enter."),
    element("details", { id: "review-checks", open: failed.length > 0 },
      element("summary", { className: failed.length ? "failing" : "" }, summary),
      element("ul", {}, ...[...failed, ...checks.filter((check) => !failed.includes(check))].map(result))),
    element("nav", { ariaLabel: "Contents" }, ...entries.map(link)));
  const toggle = button("Contents", () => {
    toggle.ariaExpanded = String(document.body.classList.toggle("review-contents"));
  }, "review-toggle");
  sidebar.addEventListener("click", (event) => {
    if (event.target.closest("a") && document.body.classList.contains("review-contents")) toggle.click();
  });
  document.body.prepend(toggle, sidebar);
}

class Tracer {
  constructor() {
    this.panel = element("aside", { id: "review-trace", hidden: true, ariaLabel: "Trace of a figure" });
    this.trail = [];
    document.body.append(this.panel);
    for (const quoted of document.querySelectorAll("data")) Object.assign(quoted, { tabIndex: 0, role: "button" });
    for (const first of document.querySelectorAll("tr[data-panel]")) {
      Object.assign(first.closest("table"), { tabIndex: 0 }).classList.add("traceable");
    }
    document.addEventListener("click", (event) => {
      if (getSelection().isCollapsed) this.open(event.target.closest("data, .traceable tbody td"));
    });
    document.addEventListener("keydown", (event) => this.press(event));
  }

  /** Nothing is unpacked until a figure is asked for. */
  async load() {
    this.loading ??= Figures.load(document.getElementById("review-figures").textContent);
    this.figures = await this.loading;
  }

  lines(table) {
    return [...table.tBodies[0].rows].filter((row) => !row.classList.contains("heading"));
  }

  figureOf(target) {
    if (target.matches("data")) return this.figures.quoted[target.value];
    const table = target.closest("table");
    const line = this.lines(table).indexOf(target.parentElement);
    const name = table.querySelector("tr[data-panel]").dataset.panel;
    return line < 0 ? null : this.figures.inPanel(name, line, target.cellIndex);
  }

  async open(target) {
    if (!target) return;
    await this.load();
    const figure = this.figureOf(target);
    if (!figure) return;
    this.trail = [];
    this.mark(target);
    this.show(figure);
    target.scrollIntoView({ block: "nearest", inline: "nearest" });
  }

  mark(target) {
    this.marked?.classList.remove("traced");
    this.marked = target;
    target.classList.add("traced");
    if (target.matches("td")) target.tabIndex = -1;
  }

  close() {
    this.panel.hidden = true;
    document.body.classList.remove("review-tracing");
    this.marked.classList.remove("traced");
    this.marked.focus();
  }

  async press(event) {
    const { key, target } = event;
    if (event.altKey || event.ctrlKey || event.metaKey) return;
    if (key === "Escape" && !this.panel.hidden) return this.close();
    const isChosen = key === "Enter" || key === " ";
    if (isChosen && target.matches("data, .traceable td")) {
      event.preventDefault();
      return this.open(target);
    }
    if (!(isChosen || MOVES[key]) || !target.matches(".traceable, .traceable td")) return;
    event.preventDefault();
    await this.load();
    const next = this.neighbour(document.activeElement, MOVES[key]);
    if (next) Object.assign(next, { tabIndex: -1 }).focus();
  }

  /** The nearest figure in a direction, or from the table itself its first. */
  neighbour(from, move) {
    const lines = this.lines(from.closest("table"));
    if (from.matches("table")) return lines.flatMap((line) => [...line.cells]).find((cell) => this.figureOf(cell));
    let [line, position] = [lines.indexOf(from.parentElement), from.cellIndex];
    for (;;) {
      const cell = lines[(line += move[0])]?.cells[(position += move[1])];
      if (!cell || this.figureOf(cell)) return cell;
    }
  }

  show(figure) {
    this.trail.push(figure);
    const { label, value, name, lines } = this.figures.describe(figure);
    const precedents = this.figures.precedents(figure);
    const spot = this.figures.printedAt(figure);
    const back = () => this.show(this.trail.splice(-2)[0]);
    const heading = element("h2", { tabIndex: -1 }, label);
    const sources = element("details", {}, element("summary", {}, "All the rules, settings and data under it"));
    sources.addEventListener("toggle", () => sources.append(this.list(this.figures.sources(figure), 2)), { once: true });
    this.panel.replaceChildren(
      element("header", {}, this.trail.length > 1 && button("← Back", back, "back"), button("Close", () => this.close(), "close")),
      heading,
      element("p", { className: "value" }, value),
      element("p", { className: "name" }, name),
      element("div", { className: "origin" }, ...lines.map(this.line),
        spot && button(`Show in ${this.figures.columns[figure[0]].printed}`, () => this.reveal(...spot), "reveal")),
      ...(precedents.length ? [element("h3", {}, "Calculated from"), this.list(precedents, FIRST_ROWS), sources] : []));
    this.panel.hidden = false;
    this.panel.scrollTop = 0;
    document.body.classList.add("review-tracing");
    heading.focus({ preventScroll: true });
  }

  line({ text, place, kind }) {
    return element("p", { className: kind ?? "" }, text, place && element("span", { className: "place" }, ` ${place}`));
  }

  list(columns, first) {
    const items = (column, rows, count) => {
      const more = element("li", { className: "more" }, button(`${(rows.length - count).toLocaleString("en")} more`, () => {
        const added = items(column, rows.slice(count), MORE_ROWS);
        more.replaceWith(...added);
        added[0].querySelector("button")?.focus();
      }));
      return [...rows.slice(0, count).map((row) => this.item([column, row])), ...(rows.length > count ? [more] : [])];
    };
    return element("ul", {}, ...columns.flatMap(([column, rows]) => items(column, rows, first)));
  }

  item(figure) {
    const { withheld, label: whole } = this.figures.columns[figure[0]];
    if (withheld) return element("li", {}, whole, element("p", {}, withheld));
    const { label, value, name, lines } = this.figures.describe(figure);
    const link = button(element("span", {}, label), () => this.show(figure), "figure");
    link.append(element("b", {}, value));
    const first = lines[0].kind === "formula" ? { text: `${name.split("[")[0]} ${lines[0].text}` } : lines[0];
    return element("li", {}, link, this.line(first));
  }

  reveal(name, line, position) {
    const table = document.querySelector(`tr[data-panel="${name}"]`).closest("table");
    this.mark(this.lines(table)[line].cells[position]);
    this.marked.scrollIntoView({ block: "center", inline: "nearest" });
  }
}

document.addEventListener("DOMContentLoaded", () => {
  addSidebar(JSON.parse(document.getElementById("review-outline").textContent));
  new Tracer();
});
