"use strict";

/** The figures that trace_data.py stored. A figure is [number of its column, row]. */
class Figures {
  static async load(encoded) {
    const text = atob(encoded);
    const bytes = new Uint8Array(text.length);
    for (let i = 0; i < text.length; i++) bytes[i] = text.charCodeAt(i);
    const stream = new Blob([bytes]).stream().pipeThrough(new DecompressionStream("deflate"));
    return new Figures(JSON.parse(await new Response(stream).text()));
  }

  constructor(data) {
    Object.assign(this, data);
    this.summed = new Map();
  }

  array(number) {
    if (!this.summed.has(number)) {
      let total = 0;
      this.summed.set(number, Int32Array.from(this.arrays[number], (step) => (total += step)));
    }
    return this.summed.get(number);
  }

  inPanel(name, line, position) {
    if (!this.panels[name]) return null;
    const [width, columns, rows] = this.panels[name];
    const cell = line * width + position;
    const column = position < width ? this.array(columns)[cell] : -1;
    return column >= 0 ? [column, this.array(rows)[cell]] : null;
  }

  /** The panel, line and position at which a figure is first printed. */
  printedAt([column, row]) {
    if (!this.columns[column].printed) return null;
    for (const [name, [width, columnsAt, rowsAt]] of Object.entries(this.panels)) {
      const columns = this.array(columnsAt);
      for (let cell = columns.indexOf(column); cell >= 0; cell = columns.indexOf(column, cell + 1)) {
        if (this.array(rowsAt)[cell] === row) return [name, Math.floor(cell / width), cell % width];
      }
    }
    return null;
  }

  /** Adds to `found` the set of rows of each column that these rows read. */
  read(links, rows, found = new Map()) {
    for (const link of links ?? []) {
      const targets = this.array(link.rows);
      const limits = link.limits === undefined ? null : this.array(link.limits);
      const reached = new Map();
      for (const row of rows) {
        const target = targets[row];
        if (target >= 0) reached.set(target, Math.max(reached.get(target) ?? 0, limits?.[row] ?? 0));
      }
      if (!reached.size) continue;
      if (link.links) {
        const ranks = limits && this.array(link.ranks);
        const members = [];
        this.array(link.members).forEach((group, row) => {
          if (reached.has(group) && (!ranks || ranks[row] <= reached.get(group))) members.push(row);
        });
        this.read(link.links, members, found);
      } else {
        if (!found.has(link.column)) found.set(link.column, new Set());
        for (const row of reached.keys()) found.get(link.column).add(row);
      }
    }
    return found;
  }

  precedents([column, row]) {
    return sortedRows(this.read(this.columns[column].links, [row]));
  }

  /** The overrides, rules, settings and data under a figure, at whatever depth. */
  sources([start, row]) {
    const found = new Map([[start, new Set([row])]]);
    for (const column of this.order) {
      if (found.has(column)) this.read(this.columns[column].links, [...found.get(column)], found);
    }
    const stated = ([number, rows]) => {
      const column = this.columns[number];
      const isStated = !column.table || this.tables[column.table].file;
      return [number, isStated ? rows : rows.filter((each) => column.overrides[each])];
    };
    const isData = ([number]) => Boolean(this.tables[this.columns[number].table]?.file);
    return sortedRows(found).map(stated).filter(([, rows]) => rows.length).sort((a, b) => isData(a) - isData(b));
  }

  describe([number, row]) {
    const column = this.columns[number];
    if (column.withheld) {
      const [label, value] = column.rows[row] ?? [column.label, ""];
      return { label, value, name: "", lines: [{ text: column.withheld }] };
    }
    const table = this.tables[column.table];
    const keys = (table?.keys ?? []).map(([key, values, rows]) => [key, ...values[this.array(rows)[row]]]);
    const inside = keys.map(([key, code]) => `${key}=${code}`).join(";");
    const name = table ? `${table.name}.${column.name}${inside && `[${inside}]`}` : column.name;
    return {
      label: [column.label, ...keys.map((key) => key[2])].join(", "),
      value: column.values[row],
      name: table?.name.endsWith(":settings") ? `setting ${column.name}` : name,
      lines: this.origin(column, table, row),
    };
  }

  origin(column, table, row) {
    const override = column.overrides[row];
    const lines = override ? [{ text: override[0], place: override[1], kind: "override" }] : [];
    if (column.about) {
      const line = table?.file && this.array(table.lines)[row];
      const inFile = table?.sheet ? `, sheet “${table.sheet}”, row ${line}` : `:${line}`;
      const place = table?.file ? table.file + inFile : column.place;
      return [...lines, ...column.about.map((text, number) => ({ text, place: !number && place }))];
    }
    if (override) return lines;
    const formula = column.formulas[column.variants === undefined ? 0 : this.array(column.variants)[row]];
    if (!formula) return [{ text: "It does not apply to this row." }];
    const [text, condition, place] = formula;
    return [{ text: `= ${text}`, place, kind: "formula" }, ...(condition ? [{ text: `Case: ${condition}` }] : [])];
  }
}

function sortedRows(found) {
  return [...found].map(([column, rows]) => [column, [...rows].sort((a, b) => a - b)]);
}
