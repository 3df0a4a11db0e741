// Draws one view of the network: a level, an area and a topology, before or after the changes.

const MOST_DRAWN = 4000;
const LONGEST_NAME = 28;
const LEVEL_CLASSES = ["absent", "l1", "l2", "both"];

// In a view, null stands for all.
const inView = (view, graph) => (view.level ?? graphLevel(graph)) === graphLevel(graph) &&
  (view.topology ?? graphTopology(graph)) === graphTopology(graph);
const strandsIn = (view, link, side) => link.sides[side].filter((strand) => inView(view, strand.graph));
const flagsIn = (view, node, side) => node.flags[side].reduce((all, flags, graph) => all | (inView(view, graph) ? flags : 0), 0);
const levelsOf = (node, side) => node.flags[side].reduce((all, flags, graph) => all | (flags ? graphLevel(graph) : 0), 0);
const differs = (sides) => sides.length > 1 && JSON.stringify(sides[0]) !== JSON.stringify(sides[1]);
const shortName = ({ name }) => (name.length > LONGEST_NAME ? `${name.slice(0, LONGEST_NAME - 1)}…` : name);

// What is in the view on either side, so that nothing moves between before and after.
function graphOf(data, view) {
  const inArea = (node) => (view.area ?? node.area) === node.area;
  const links = data.links.filter((link) =>
    link.ends.some(inArea) && link.sides.some((_, side) => strandsIn(view, link, side).length > 0));
  const ends = new Set(links.flatMap((link) => link.ends));
  const nodes = data.nodes.filter((node) =>
    ends.has(node) || (!node.lan && inArea(node) && node.flags.some((_, side) => flagsIn(view, node, side))));
  return { nodes, links };
}

function drawAreas(data, points) {
  const members = data.areas.map(() => []);
  for (const [node, point] of points) members[node.area]?.push(point);
  return members.flatMap((inside, area) => {
    if (inside.length === 0) return [];
    const hull = hullOf(inside);
    const top = hull.reduce((best, point) => (point.y < best.y ? point : best));
    return [
      svg("path", { class: "hull", d: `M${hull.map((point) => `${point.x},${point.y}`).join("L")}Z` }),
      svg("text", { class: "area", x: top.x, y: top.y - 50 }, `area ${data.areas[area]}`),
    ];
  });
}

// A link's metrics from one end: several where its levels or topologies differ.
const metricsFrom = (strands, end) =>
  [...new Set(strands.map((strand) => (end ? strand.back : strand.metric)))].filter((metric) => metric !== null).join(" / ");

// `bow` bends it aside, so that parallel links can be told apart.
function drawLink(view, link, points, bow) {
  const sides = link.sides.map((_, side) => strandsIn(view, link, side));
  const strands = sides[view.side];
  const [a, b] = link.ends.map((end) => points.get(end));
  const length = Math.hypot(b.x - a.x, b.y - a.y) || 1;
  const bend = { x: (a.x + b.x) / 2 - (bow * (b.y - a.y)) / length, y: (a.y + b.y) / 2 + (bow * (b.x - a.x)) / length };
  const along = (t, axis) => (1 - t) ** 2 * a[axis] + 2 * t * (1 - t) * bend[axis] + t ** 2 * b[axis];
  const changed = differs(sides) && "changed";
  const wire = svg("path", {
    d: `M${a.x},${a.y}Q${bend.x},${bend.y} ${b.x},${b.y}`,
    class: classes("wire", LEVEL_CLASSES[strands.reduce((all, strand) => all | graphLevel(strand.graph), 0)], changed,
      strands.length > 0 && strands.every((strand) => strand.state !== "up") && "unused"),
  });
  const metrics = [metricsFrom(strands, 0), metricsFrom(strands, 1)];
  const plain = metrics[1] === (link.ends[1].lan ? "0" : metrics[0]);
  const labels = (plain ? [[metrics[0], 0.5]] : [[metrics[0], 0.3], [metrics[1], 0.7]]).map(([text, t]) =>
    svg("text", { class: classes("metric", changed), x: along(t, "x"), y: along(t, "y") }, text));
  return { wire, labels };
}

function nodeShapes({ lan, attached, ring }) {
  return [
    ring && svg("circle", { class: `ring ${ring}`, r: 16 }),
    lan ? svg("rect", { class: "body", x: -11, y: -5, width: 22, height: 10, rx: 2 }) : svg("circle", { class: "body", r: 11 }),
    attached && svg("path", { class: "attached", d: "M0,-6L5,4H-5Z" }),
  ];
}

function drawNode(view, node, point) {
  const sides = node.flags.map((_, side) => flagsIn(view, node, side));
  const flags = sides[view.side];
  const last = view.side === sides.length - 1;
  const ring = last && node.losses > 0 ? "error" : differs(sides) && !node.lan ? "changed" : last && node.worst;
  const kind = !flags ? "absent" : node.lan ? "lan" : LEVEL_CLASSES[levelsOf(node, view.side)];
  return svg("g", {
    class: classes("node", kind, flags & OVERLOAD && "overloaded"),
    transform: `translate(${point.x},${point.y})`, "data-node": node.index,
  }, svg("title", {}, node.name), nodeShapes({ lan: node.lan, attached: Boolean(flags & ATTACHED), ring }),
  svg("text", { y: ring ? 31 : node.lan ? 19 : 26 }, `${node.lan ? "LAN " : ""}${shortName(node)}`));
}

// The keys to what the scene holds.
function drawLegend(data, scene) {
  const wire = (kind) => svg("path", { class: `wire ${kind}`, d: "M-22,0H22" });
  const node = (kind, options = {}) => svg("g", { class: `node ${kind}` }, nodeShapes(options));
  const keys = [
    [".node.l1", node("l1"), "L1 router"], [".node.l2", node("l2"), "L2 router"],
    [".node.both", node("both"), "border router"], [".attached", node("both", { attached: true }), "attached"],
    [".overloaded", node("overloaded"), "overloaded"], [".lan", node("lan", { lan: true }), "LAN"],
    [".node.absent", node("absent"), "no LSP here"],
    [".ring.error", node("", { ring: "error" }), data.sides > 1 ? "loses destinations, or has an error" : "has an error"],
    [".ring.warning", node("", { ring: "warning" }), "has a warning"],
    [".ring.changed", node("", { ring: "changed" }), "changed"],
    [".wire.l1", wire("l1"), "L1 link"], [".wire.l2", wire("l2"), "L2 link"], [".wire.both", wire("both"), "both levels"],
    [".unused", wire("unused"), "not used"], [".wire.changed:not(.absent)", wire("changed"), "changed"],
    [".wire.absent", wire("changed absent"), "absent in this state"],
  ];
  byId("legend").replaceChildren(...keys.filter(([selector]) => scene.querySelector(selector)).map(([, sample, words]) =>
    html("li", {}, svg("svg", { viewBox: "-24 -16 48 32", "aria-hidden": true }, sample), words)));
}

class NetworkMap {
  constructor(data, onPick) {
    const canvas = byId("canvas");
    Object.assign(this, { data, layouts: new Map(), points: new Map(), elements: new Map(), areaNames: [] });
    this.viewport = new Viewport(canvas, (scale) => {
      canvas.classList.toggle("far", scale < 0.42);
      canvas.classList.toggle("near", scale > 0.6);
      for (const name of this.areaNames) name.style.fontSize = `${Math.max(13, 11 / scale)}px`;
    }, (target) => onPick(data.nodes[target.closest(".node")?.dataset.node] ?? null));
  }

  // Topologies share a layout, so that switching between them shows only what differs.
  layoutFor(view) {
    const key = `${view.level} ${view.area}`;
    const { nodes, links } = graphOf(this.data, { ...view, topology: null });
    byId("no-map").textContent = nodes.length <= MOST_DRAWN ? "No router is in this view." :
      `This view has ${counted(nodes.length, "node")}, and at most ${MOST_DRAWN.toLocaleString("en")} are drawn. ` +
      "Pick a level or an area; Find still gives any router's links and routes.";
    if (!this.layouts.has(key)) {
      this.layouts.set(key, layOut(...(nodes.length <= MOST_DRAWN ? [nodes, links] : [[], []]),
        (node) => 26 + 7.5 * Math.max(shortName(node).length, 4)));
    }
    return this.layouts.get(key);
  }

  draw(view) {
    const layout = this.layoutFor(view);
    const { nodes, links } = layout.size > 0 ? graphOf(this.data, view) : { nodes: [], links: [] };
    const [wires, labels, shapes] = [svg("g"), svg("g"), svg("g")];
    const parallels = new Map();
    this.points = new Map(nodes.map((node) => [node, layout.get(node)]));
    this.elements.clear();
    for (const link of links) {
      const key = `${link.from} ${link.to}`;
      parallels.set(key, [...(parallels.get(key) ?? []), link]);
    }
    for (const bundle of parallels.values()) {
      bundle.forEach((link, place) => {
        const drawn = drawLink(view, link, this.points, 40 * (place - (bundle.length - 1) / 2));
        this.elements.set(link, wires.appendChild(drawn.wire));
        labels.append(...drawn.labels);
      });
    }
    for (const [node, point] of this.points) this.elements.set(node, shapes.appendChild(drawNode(view, node, point)));
    const areas = svg("g", {}, drawAreas(this.data, this.points));
    this.areaNames = areas.querySelectorAll("text");
    byId("scene").replaceChildren(areas, wires, labels, shapes, ...this.areaNames);
    byId("no-map").hidden = nodes.length > 0;
    drawLegend(this.data, byId("scene"));
    if (layout === this.layout) this.viewport.apply();
    else this.show(nodes);
    this.layout = layout;
  }

  // Gives these nodes and links the class, and takes it from all others.
  mark(name, items) {
    for (const element of byId("scene").querySelectorAll(`.${name}`)) element.classList.remove(name);
    for (const item of items) this.elements.get(item)?.classList.add(name);
  }

  show(nodes) {
    this.viewport.fit(nodes.map((node) => this.points.get(node)).filter(Boolean));
  }
}

