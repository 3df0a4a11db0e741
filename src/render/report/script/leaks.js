// The table of leaks.

const LEAK_TONES = { wrong: "error", unsourced: "warning", possible: "note" };

function showLeaks(data) {
  const section = byId("leaks");
  const rows = data.leaks.map(([router, direction, destination, metric, kind, evidence, source, sourceMetric]) => ({
    router: data.nodes[router], direction, destination: data.destinations[destination], metric, kind, evidence,
    source: source === null ? "" : `${data.nodes[source].name}, at ${sourceMetric}`,
  }));
  section.hidden = false;
  section.firstElementChild.append(data.sides > 1 ? " after the change" : "");
  if (rows.length === 0) return section.append(html("p", { class: "quiet" }, "The input shows no prefix that is leaked."));
  section.append(
    html("p", { class: "quiet" }, "Up is from L1 into L2. A route passes on what its router has in the other level; ",
      "a summary stands for longer prefixes; an unsourced leak has no route behind it in the input; ",
      "a possible one could be the router's own prefix. Wrong ones come first.",
      data.leaks_left_out > 0 && ` ${counted(data.leaks_left_out, "further leak")} did not fit in this page.`),
    dataTable({
      noun: "leak",
      rows: rows.sort((a, b) => (b.kind === "wrong") - (a.kind === "wrong")),
      rowClass: (row) => (row.kind === "wrong" ? "marked error" : ""),
      columns: [
        { heading: "Router", choose: true, text: (row) => row.router.name, cell: (row) => nodeButton(row.router) },
        { heading: "Direction", choose: true, text: (row) => row.direction },
        ...destinationColumns(data, (row) => row.destination),
        { heading: "Metric", class: "number", text: (row) => row.metric },
        { heading: "Kind", choose: true, text: (row) => row.kind, cell: (row) => (LEAK_TONES[row.kind] ? badge(LEAK_TONES[row.kind], row.kind) : row.kind) },
        { heading: "Route from", text: (row) => row.source },
        { heading: "Evidence", text: (row) => row.evidence },
      ],
    }));
}

