// A table of any length: it is filtered as data, and only a page of it at a time becomes elements.

const PAGE_ROWS = 100;

// A column has a `heading` and `text(row)`, and can have a `class`, `cell(row)`, and `choose` for a menu of its values.
function dataTable({ noun, columns, rows, rowClass = () => "" }) {
  const filter = html("input", { type: "search", placeholder: "words to look for", spellcheck: "false" });
  const menus = columns.filter((column) => column.choose).map((column) => {
    const select = html("select", { name: column.heading });
    const label = html("label", {}, `${column.heading} `, select);
    const values = [...new Set(rows.map(column.text))];
    offer(select, [["", "all"], ...values.map((value) => [value, value])]);
    label.hidden = values.length < 2;
    return { column, select, label };
  });
  const count = html("span", { class: "quiet", role: "status" });
  const body = html("tbody");
  const more = html("button", { type: "button", class: "more" }, "Show more");
  let matches = rows;
  let texts = null;

  function showMore() {
    fill(body, {}, matches.slice(body.rows.length, body.rows.length + PAGE_ROWS).map((row) =>
      html("tr", { class: rowClass(row) },
        columns.map((column) => html("td", { class: column.class ?? "" }, (column.cell ?? column.text)(row))))));
    more.hidden = body.rows.length === matches.length;
    count.textContent = (matches.length < rows.length ? `${matches.length.toLocaleString("en")} of ` : "") +
      counted(rows.length, noun) + (more.hidden ? "" : `; the first ${body.rows.length} are shown`);
  }

  function refilter() {
    const words = filter.value.toLowerCase().split(/\s+/).filter(Boolean);
    texts ??= rows.map((row) => columns.map((column) => column.text(row)).join(" ").toLowerCase());
    matches = rows.filter((row, i) => words.every((word) => texts[i].includes(word)) &&
      menus.every(({ column, select }) => !select.value || column.text(row) === select.value));
    body.replaceChildren();
    showMore();
  }

  filter.addEventListener("input", refilter);
  for (const { select } of menus) select.addEventListener("change", refilter);
  more.addEventListener("click", showMore);
  showMore();
  const head = html("tr", {}, columns.map((column) =>
    html("th", { class: column.class === "number" ? "number" : "" }, column.heading)));
  return html("div", {},
    html("div", { class: "controls" }, html("label", {}, "Filter ", filter), menus.map((menu) => menu.label), count),
    html("div", { class: "scroller", tabindex: 0 }, html("table", {}, html("thead", {}, head), body), html("p", {}, more)));
}

// The prefix, and its topology if there are several.
function destinationColumns(data, destinationOf) {
  const prefix = { heading: "Prefix", class: "prefix", text: (row) => destinationOf(row).prefix };
  const topology = { heading: "Topology", choose: true, text: (row) => data.topologies[destinationOf(row).topology] };
  return data.topologies.length > 1 ? [prefix, topology] : [prefix];
}

