// Connects the controls to the map and the tables.

const FILTERS = ["level", "area", "topology"];

function offerViews(data) {
  const all = (choices) => (choices.length > 1 ? [["", "all"], ...choices] : [["", "all"]]);
  const levels = data.nodes.reduce((found, node) => found | levelsOf(node, 0), 0);
  const areas = new Set(data.nodes.map((node) => node.area));
  offer(byId("level"), all([1, 2].filter((level) => levels & level).map((level) => [level, `L${level}`])));
  offer(byId("area"), all([...data.areas.entries()].filter(([area]) => areas.has(area))));
  offer(byId("topology"), all([...data.topologies.entries()]));
  offer(byId("side"), data.sides > 1 ? [[1, "after the change"], [0, "before the change"]] : [[0, ""]]);
}

const currentView = () => Object.fromEntries([...FILTERS, "side"].map((id) =>
  [id, byId(id).value === "" ? null : Number(byId(id).value)]));

class Explorer {
  constructor(data) {
    Object.assign(this, { data, picked: null, found: [] });
    this.known = data.nodes.filter((node) => node.links.length > 0 || levelsOf(node, 0));
    this.map = new NetworkMap(data, (node) => this.pick(node));
    offerViews(data);
    fill(byId("names"), {}, this.known.map((node) => html("option", { value: node.name })));
    this.listen();
    this.draw();
  }

  listen() {
    const search = byId("search");
    for (const id of [...FILTERS, "side"]) byId(id).addEventListener("change", () => this.draw());
    byId("zoom-in").addEventListener("click", () => this.map.viewport.zoom(1.5));
    byId("zoom-out").addEventListener("click", () => this.map.viewport.zoom(1 / 1.5));
    byId("zoom-fit").addEventListener("click", () => this.map.show(this.known));
    search.addEventListener("input", (event) => {
      this.find(search.value);
      // A choice from the list of names is not typing.
      if ((event.inputType ?? "insertReplacementText") === "insertReplacementText" && this.found.length > 0) this.reveal([this.found[0]]);
    });
    search.addEventListener("keydown", (event) => {
      if (event.key !== "Enter" || this.found.length === 0) return;
      this.reveal([this.found[(this.found.indexOf(this.picked) + 1) % this.found.length]]);
    });
    document.addEventListener("click", (event) => {
      const nodes = event.target.closest("[data-nodes]")?.dataset.nodes.split(" ").map((index) => this.data.nodes[index]);
      if (!nodes) return;
      this.map.mark("found", nodes);
      this.reveal(nodes);
      byId("map").scrollIntoView();
      byId("canvas").focus({ preventScroll: true });
    });
  }

  draw() {
    this.map.draw(currentView());
    this.map.mark("found", this.found);
    this.pick(this.picked);
  }

  // Whole names come before parts of names.
  find(text) {
    const wanted = text.trim().toLowerCase();
    const isWhole = (node) => node.name.toLowerCase() === wanted;
    this.found = this.known.filter((node) => wanted && `${node.name}\n${node.system_id}`.toLowerCase().includes(wanted))
      .sort((a, b) => isWhole(b) - isWhole(a));
    this.picked = null;
    this.map.mark("found", this.found);
    byId("found").textContent = !wanted ? "" : this.found.length ? `${this.found.length} found; Enter shows each` : "none found";
  }

  pick(node) {
    this.picked = node;
    this.map.mark("picked", node ? [node, ...node.links] : []);
    showRouter(this.data, currentView(), node);
  }

  // Picks the first, and brings them all into sight, in a wider view if need be.
  reveal(nodes) {
    if (this.map.points.size > 0 && !nodes.every((node) => this.map.points.has(node))) {
      for (const id of FILTERS) byId(id).value = "";
      this.draw();
    }
    this.pick(nodes[0]);
    this.map.show(nodes.length > 1 ? nodes : nodes[0].links.flatMap((link) => link.ends).concat(nodes));
  }
}

// Paper has no way to unfold them.
function unfoldForPrinting() {
  let folded = [];
  addEventListener("beforeprint", () => (folded = document.querySelectorAll("details:not([open])")).forEach((item) => (item.open = true)));
  addEventListener("afterprint", () => folded.forEach((item) => (item.open = false)));
}

async function start() {
  const status = byId("status");
  status.textContent = "Laying out the map…";
  unfoldForPrinting();
  try {
    const data = await loadData();
    showLeaks(data);
    showChanges(data);
    byId("explorer").hidden = false;
    new Explorer(data);
    for (const button of document.querySelectorAll("button[data-nodes]")) button.hidden = false;
    status.hidden = true;
  } catch (error) {
    status.textContent = `The map, the routes and the leaks need a browser from 2023 or later, and the whole file (${error}).`;
    throw error;
  }
}

start();
