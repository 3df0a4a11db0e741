// Unpacks what data.c and tables.c wrote. tables.h has the layout of the routing tables.

const OVERLOAD = 2;
const ATTACHED = 4;

// Graphs are numbered as in struct network.
const graphLevel = (graph) => (graph % 2) + 1;
const graphTopology = (graph) => graph >> 1;

async function unpack(id) {
  const text = atob(byId(id).textContent);
  const bytes = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) bytes[i] = text.charCodeAt(i);
  return new Response(new Response(bytes).body.pipeThrough(new DecompressionStream("deflate")));
}

async function loadData() {
  const data = await (await unpack("data")).json();
  data.routes = new Uint8Array(await (await unpack("routes")).arrayBuffer());
  data.destinations = data.destinations.map(([prefix, topology, parent]) => ({ prefix, topology, parent, offers: [] }));
  for (const [destination, origins, metric, addsDistance, preference, type] of data.offers) {
    data.destinations[destination].offers.push({ origins, metric, addsDistance, preference, type });
  }
  data.nodes.forEach((node, index) => Object.assign(node, { index, links: [] }));
  for (const link of data.links) {
    link.ends = [data.nodes[link.from], data.nodes[link.to]];
    for (const end of link.ends) end.links.push(link);
  }
  return data;
}

function numberReader(bytes, at) {
  return () => {
    let value = 0;
    for (let weight = 1; ; weight *= 128) {
      const byte = bytes[at++];
      value += (byte & 127) * weight;
      if (!(byte & 128)) return value;
    }
  };
}

// By destination, a route or null.
function readTable(data, next) {
  const ways = new Map();
  return data.destinations.map(() => next()).map((code, index) => {
    if (code === 0) return null;
    const destination = data.destinations[index];
    const { origins, metric, addsDistance, preference, type } = destination.offers[(code - 1) >> 1];
    if ((code - 1) & 1) ways.set(origins, { distance: next(), hops: next() });
    const way = ways.get(origins);
    return {
      index, destination, preference, type,
      metric: (metric + (addsDistance ? way.distance : 0)) >>> 0,
      origins: data.origins[origins],
      hops: data.hops[way.hops],
    };
  });
}

// A table for each side, and the destinations whose routes differ. Null if the page has none for the node.
function readRoutes(data, node) {
  const offset = data.tables[node.index] ?? null;
  if (offset === null) return null;
  const next = numberReader(data.routes, offset);
  const tables = Array.from({ length: data.sides }, () => readTable(data, next));
  const changed = new Set();
  for (let left = data.sides > 1 ? next() : 0, at = 0; left > 0; left--) changed.add((at += next()));
  return { tables, changed };
}

const missingTable = () => html("p", { class: "quiet" },
  "This page has no room for this router's routes; 'isiscope routes' and 'isiscope whatif' show them.");

