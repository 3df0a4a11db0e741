// A router's facts and links, beside the map, and its routes below it.

const STATE_WORDS = { "max-metric": "not used: at the maximum metric", "one-way": "not used: one-way", "no-lsp": "not used: no LSP of the far end" };

function nodeBadges(view, node) {
  const flags = flagsIn(view, node, view.side);
  const levels = levelsOf(node, view.side);
  const last = view.side === node.flags.length - 1;
  return [
    badge(levels ? "note" : "warning", levels && node.lan ? "LAN" : ["no LSP", "L1", "L2", "L1 and L2"][levels]),
    flags & ATTACHED && badge("note", "attached"),
    flags & OVERLOAD && badge("error", "overloaded"),
    node.overload_unknown && badge("warning", "overload bit unknown"),
    last && node.worst && badge(node.worst, node.worst === "error" ? "has an error" : "has a warning"),
    last && node.losses > 0 && badge("error", `loses ${counted(node.losses, "destination")}`),
    node.changes > 0 && badge("changed", counted(node.changes, "changed route")),
  ].filter(Boolean).flatMap((item) => [item, " "]);
}

// A row for each level and topology that the link is in, on either side; equal ones share a row.
function linkRows(data, view, node, link) {
  const end = link.ends.indexOf(node);
  const rows = new Map();
  for (const graph of new Set(link.sides.flat().map((strand) => strand.graph).filter((each) => inView(view, each)))) {
    const sides = link.sides.map((strands) => strands.find((strand) => strand.graph === graph));
    const metric = (from) => [...new Set(sides.map((strand) => (strand && metricsFrom([strand], from)) || "–"))].join("\n→ ");
    const cells = [metric(end), metric(1 - end), STATE_WORDS[sides[view.side]?.state]];
    const row = rows.get(cells.join()) ?? { cells, graphs: [], changed: differs(sides) };
    row.graphs.push(`L${graphLevel(graph)}${data.topologies.length > 1 ? ` MT ${parseInt(data.topologies[graphTopology(graph)], 10)}` : ""}`);
    rows.set(cells.join(), row);
  }
  const far = link.ends[1 - end];
  return [...rows.values()].map(({ cells: [out, back, state], graphs, changed }) =>
    html("tr", { class: changed ? "marked changed" : "" },
      html("td", {}, far.lan && "LAN ", nodeButton(far),
        html("small", { class: "quiet" }, [graphs.join(", "), link.subnets, state].filter(Boolean).join(" · "))),
      [out, back].map((text) => html("td", { class: "number" }, text))));
}

function routeTable(data, view, node) {
  const routes = readRoutes(data, node);
  const when = data.sides > 1 ? [" before the change", " after the change"][view.side] : "";
  const heading = html("h3", {}, `Routes of ${node.name}${when}`,
    view.topology !== null && `, in topology ${data.topologies[view.topology]}`);
  return [heading, !routes ? missingTable() : dataTable({
    noun: "route",
    rows: routes.tables[view.side].filter((route) => route && (view.topology ?? route.destination.topology) === route.destination.topology),
    rowClass: (route) => (routes.changed.has(route.index) ? "marked changed" : ""),
    columns: [
      ...destinationColumns(data, (route) => route.destination),
      { heading: "Metric", class: "number", text: (route) => route.metric },
      { heading: "Class", class: "number", text: (route) => route.preference ?? "–" },
      { heading: "Type", choose: true, text: (route) => route.type },
      { heading: "Origin", text: (route) => route.origins },
      { heading: "Next hops", text: (route) => route.hops },
    ],
  })];
}

// On a large map, what changed is otherwise hard to find.
function changedLinks(data) {
  const links = data.links.filter((link) => differs(link.sides));
  return links.length === 0 ? [] : [
    html("h4", {}, counted(links.length, "changed link")),
    html("ul", {}, links.map(({ ends: [a, b] }) => html("li", {},
      html("button", { type: "button", class: "link", "data-nodes": `${a.index} ${b.index}` }, `${a.name} – ${b.name}`)))),
  ];
}

// `node` can be null.
function showRouter(data, view, node) {
  const panel = byId("router");
  panel.classList.toggle("empty", !node);
  byId("route-table").replaceChildren(...(node && !node.lan && levelsOf(node, view.side) ? routeTable(data, view, node) : []));
  if (!node) {
    return panel.replaceChildren(html("p", { class: "quiet" }, "Click a router, or find one, for its links and routes."),
      ...changedLinks(data));
  }
  const rows = node.links.flatMap((link) => linkRows(data, view, node, link));
  const narrowed = view.level !== null || view.topology !== null;
  panel.replaceChildren(
    html("h3", {}, node.name),
    html("p", { class: "quiet" }, [node.system_id, node.area !== null && `area ${data.areas[node.area]}`].filter(Boolean).join(" · ")),
    html("p", {}, nodeBadges(view, node)),
    html("table", {}, html("tr", {}, html("th", {}, narrowed ? "Links in this view" : "Links"),
      ["Out", "Back"].map((heading) => html("th", { class: "number" }, heading))), rows));
}

