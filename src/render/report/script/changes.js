// The routes that a change alters, a router at a time.

function routeSide(data, table, index, detailed) {
  const route = table[index];
  if (route) {
    return `${route.metric} ${route.hops === "local" ? "" : "via "}${route.hops}` +
      (detailed ? ` [${route.type}, from ${route.origins}]` : "");
  }
  while (index !== null && !table[index]) index = data.destinations[index].parent;
  return index === null ? "no route" : `no route; takes ${data.destinations[index].prefix}`;
}

function changedRoutes(data, node) {
  const routes = readRoutes(data, node);
  if (!routes) return missingTable();
  const [before, after] = routes.tables;
  const detailed = (index) => before[index] && after[index] &&
    (before[index].type !== after[index].type || before[index].origins !== after[index].origins);
  const kind = (index) => (!after[index] ? "lost" : !before[index] ? "gained" :
    before[index].hops !== after[index].hops ? "next hops" : "same next hops");
  return dataTable({
    noun: "changed route",
    rows: [...routes.changed],
    rowClass: (index) => (after[index] ? "" : "marked error"),
    columns: [
      ...destinationColumns(data, (index) => data.destinations[index]),
      { heading: "Change", choose: true, text: kind },
      { heading: "Before", text: (index) => routeSide(data, before, index, detailed(index)) },
      { heading: "After", text: (index) => routeSide(data, after, index, detailed(index)) },
    ],
  });
}

function showChanges(data) {
  const routers = data.nodes.filter((node) => node.changes > 0).sort((a, b) => b.changes - a.changes);
  if (routers.length === 0) return;
  const select = html("select", { id: "changed-router" },
    routers.map((node) => html("option", { value: node.index }, `${node.name} (${node.changes})`)));
  const holder = html("div");
  const show = () => holder.replaceChildren(changedRoutes(data, data.nodes[select.value]));
  select.addEventListener("change", show);
  byId("changed-routes").append(html("h3", {}, html("label", {}, "Changed routes of ", select)), holder);
  show();
}

