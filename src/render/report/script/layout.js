// Places nodes so that their distances on the page follow those in the graph: stress, reduced by stochastic
// gradient descent. The seed is fixed, so a page always looks the same.

const UNIT = 34; // pixels for one unit of a link's length
const MOST_TERMS = 400000;
const ROUNDS = 24;
const UNREACHED = 0xffff;

function randomFrom(seed) {
  return () => (seed = (Math.imul(seed, 1664525) + 1013904223) >>> 0) / 2 ** 32;
}

// Links at busy nodes are longer, and those that leave an area longer still, so that areas keep apart.
function neighborLists(nodes, links) {
  const slots = new Map(nodes.map((node, slot) => [node, slot]));
  const sets = nodes.map(() => new Set());
  const areaSizes = new Map();
  for (const { area } of nodes) areaSizes.set(area, area === null ? 0 : (areaSizes.get(area) ?? 0) + 1);
  for (const link of links) {
    const [a, b] = link.ends.map((end) => slots.get(end));
    sets[a].add(b);
    sets[b].add(a);
  }
  const room = (slot) => Math.max(Math.sqrt(areaSizes.get(nodes[slot].area)) - 2, 0);
  const length = (a, b) => Math.round(2 + 0.6 * Math.sqrt(sets[a].size + sets[b].size) +
    (nodes[a].area === nodes[b].area ? 0 : (1 + 0.7 * Math.sqrt(areaSizes.size)) * (room(a) + room(b))));
  return sets.map((set, a) => [...set].map((b) => [b, length(a, b)]));
}

// Lengths are small whole numbers, so a bucket for each distance serves as the queue.
function measureFrom(source, neighbors, distances) {
  const buckets = [[source]];
  distances.fill(UNREACHED)[source] = 0;
  for (let distance = 0; distance < buckets.length; distance++) {
    for (const at of buckets[distance] ?? []) {
      if (distances[at] !== distance) continue;
      for (const [next, length] of neighbors[at]) {
        if (distance + length >= distances[next]) continue;
        distances[next] = distance + length;
        (buckets[distance + length] ??= []).push(next);
      }
    }
  }
}

// Pairs of nodes with the distance that they should have: all links, and all pairs with one of a sample of nodes.
function stressTerms(neighbors, random) {
  const count = neighbors.length;
  const order = neighbors.map((_, slot) => [random(), slot]).sort((a, b) => a[0] - b[0]).map((item) => item[1]);
  const terms = new Uint16Array(3 * (MOST_TERMS + count + neighbors.flat().length));
  const distances = new Uint16Array(count);
  let size = 0;
  let longest = 1;
  const add = (a, b, distance) => {
    terms[size++] = a;
    terms[size++] = b;
    terms[size++] = distance;
    if (distance !== UNREACHED) longest = Math.max(longest, distance);
  };
  order.forEach((source, place) => {
    if (size >= 3 * MOST_TERMS) return neighbors[source].forEach(([next, length]) => add(source, next, length));
    measureFrom(source, neighbors, distances);
    for (let other = place + 1; other < count; other++) add(source, order[other], distances[order[other]]);
  });
  const apart = Math.round(Math.max(0.7 * longest + 5, 2 * Math.sqrt(count)));
  for (let i = 0; i < size; i += 3) {
    if (terms[i + 2] === UNREACHED) terms[i + 2] = apart;
    const j = 3 * Math.floor(random() * (i / 3 + 1));
    for (let k = 0; k < 3; k++) {
      const held = terms[i + k];
      terms[i + k] = terms[j + k];
      terms[j + k] = held;
    }
  }
  return { terms: terms.subarray(0, size), longest: Math.max(longest, apart) };
}

function descend({ terms, longest }, count, random) {
  const x = Float64Array.from({ length: count }, random);
  const y = Float64Array.from({ length: count }, random);
  let stress = 0;
  for (let round = 0; round < ROUNDS; round++) {
    const rate = longest ** 2 * (0.3 / longest ** 2) ** (round / (ROUNDS - 1));
    stress = 0;
    for (let i = 0; i < terms.length; i += 3) {
      const a = terms[i], b = terms[i + 1], wanted = terms[i + 2];
      const dx = x[a] - x[b], dy = y[a] - y[b];
      const distance = Math.sqrt(dx * dx + dy * dy) || 1e-9;
      const step = (Math.min(rate / (wanted * wanted), 1) * (distance - wanted)) / (2 * distance);
      x[a] -= step * dx; y[a] -= step * dy;
      x[b] += step * dx; y[b] += step * dy;
      stress += (distance - wanted) ** 2 / (wanted * wanted);
    }
  }
  return { x, y, stress };
}

// Turns the drawing so that it is wide rather than tall, like the screen.
function layFlat({ x, y }) {
  const mean = (values) => values.reduce((sum, value) => sum + value, 0) / values.length;
  const [cx, cy] = [mean(x), mean(y)];
  const angle = Math.atan2(2 * mean(x.map((_, i) => (x[i] - cx) * (y[i] - cy))),
    mean(x.map((_, i) => (x[i] - cx) ** 2 - (y[i] - cy) ** 2))) / 2;
  const [cos, sin] = [Math.cos(angle) * UNIT, Math.sin(angle) * UNIT];
  return Array.from(x, (_, i) => ({ x: x[i] * cos + y[i] * sin, y: y[i] * cos - x[i] * sin }));
}

// Pushes apart nodes whose names would overlap.
function separate(points, widths) {
  const HEIGHT = 52;
  const order = points.map((_, slot) => slot);
  for (let round = 0, moved = true; round < 60 && moved; round++) {
    moved = false;
    order.sort((a, b) => points[a].y - points[b].y);
    order.forEach((a, place) => {
      for (let next = place + 1; next < order.length && points[order[next]].y - points[a].y < HEIGHT; next++) {
        const [p, q] = [points[a], points[order[next]]];
        const dx = q.x - p.x || 0.1, dy = q.y - p.y;
        const closeness = Math.sqrt(((2 * dx) / (widths[a] + widths[order[next]])) ** 2 + (dy / HEIGHT) ** 2);
        if (closeness >= 0.98) continue;
        const push = (1 - closeness) / (2 * closeness);
        p.x -= dx * push; p.y -= dy * push;
        q.x += dx * push; q.y += dy * push;
        moved = true;
      }
    });
  }
}

// A map from each node to its point. Small graphs can afford to keep the best of several tries.
function layOut(nodes, links, widthOf) {
  const random = randomFrom(1);
  const model = stressTerms(neighborLists(nodes, links), random);
  const tries = Math.max(1, Math.min(12, Math.floor(MOST_TERMS / (model.terms.length + 1))));
  const results = Array.from({ length: tries }, () => descend(model, nodes.length, random));
  const points = layFlat(results.reduce((best, result) => (result.stress < best.stress ? result : best)));
  separate(points, nodes.map(widthOf));
  return new Map(nodes.map((node, slot) => [node, points[slot]]));
}

// The convex hull, by the monotone chain.
function hullOf(points) {
  const half = (sorted) => sorted.reduce((chain, p) => {
    for (let a, b; ([a, b] = chain.slice(-2)), b && (b.x - a.x) * (p.y - a.y) <= (b.y - a.y) * (p.x - a.x);) chain.pop();
    return [...chain, p];
  }, []);
  const sorted = [...points].sort((a, b) => a.x - b.x || a.y - b.y);
  return [...half(sorted), ...half(sorted.reverse())];
}

