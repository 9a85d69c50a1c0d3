// Places nodes so that distances on the canvas follow distances in the graph, by moving one pair at a time towards
// its distance in ever smaller steps. Cytoscape's own force layout piles up nodes that share several edges.
// A node is `{x, y, width, height}`, and the same input always gives the same places.

const EDGE_LENGTH = 56;
const ROUNDS = 30;
const LAST_STEP = 0.02;
const MARGIN = 6;
const MOST_STRETCH = 1.6;

/** For each node, a map from its neighbours to the length of the edge, which leaves a busy node more room. */
function neighboursOf(nodes, edges) {
  const neighbours = new Map(nodes.map((node) => [node, new Map()]));
  const link = (a, b, length) => a !== b && neighbours.get(a).set(b, length) && neighbours.get(b).set(a, length);
  edges.forEach(([a, b]) => link(a, b, 0));
  const room = (node) => 0.2 * Math.sqrt(neighbours.get(node).size) + node.width / 300;
  edges.forEach(([a, b]) => link(a, b, 0.3 + room(a) + room(b)));
  return neighbours;
}

/** The distance to each node that can be reached, along a path of the fewest edges. */
function distancesFrom(start, neighbours) {
  const distances = new Map([[start, 0]]);
  for (const [node, distance] of distances) {
    neighbours.get(node).forEach((length, next) => distances.has(next) || distances.set(next, distance + length));
  }
  return distances;
}

function shuffle(items) {
  let state = 1;
  for (let i = items.length - 1; i > 0; i--) {
    state = (state * 48271) % 2147483647;
    const j = state % (i + 1);
    [items[i], items[j]] = [items[j], items[i]];
  }
}

function relax(nodes, neighbours, firstStep) {
  const pairs = nodes.flatMap((a, index) => {
    const distances = distancesFrom(a, neighbours);
    return nodes.slice(0, index).map((b) => ({ a, b, distance: distances.get(b) }));
  });
  for (let round = 0; round < ROUNDS; round++) {
    const step = firstStep * (LAST_STEP / firstStep) ** (round / (ROUNDS - 1));
    shuffle(pairs);
    for (const { a, b, distance } of pairs) {
      const dx = a.x - b.x || 0.01;
      const dy = a.y - b.y;
      const excess = 1 - (distance * EDGE_LENGTH) / Math.sqrt(dx * dx + dy * dy);
      pull(a, b, dx, dy, (excess * Math.min(1, step / (distance * distance))) / 2);
    }
  }
}

function pull(a, b, dx, dy, share) {
  a.x -= share * dx;
  a.y -= share * dy;
  b.x += share * dx;
  b.y += share * dy;
}

/** Turns the nodes so that their longest extent lies along the x axis, or else the y axis. */
function turn(nodes, upright) {
  const mean = (of) => nodes.reduce((sum, node) => sum + of(node), 0) / nodes.length;
  const [cx, cy] = [mean(({ x }) => x), mean(({ y }) => y)];
  const covariance = mean(({ x, y }) => (x - cx) * (y - cy));
  const axis = Math.atan2(2 * covariance, mean(({ x, y }) => (x - cx) ** 2 - (y - cy) ** 2)) / 2;
  const angle = (upright ? Math.PI / 2 : 0) - axis;
  const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
  nodes.forEach((node) => Object.assign(node, { x: node.x * cos - node.y * sin, y: node.x * sin + node.y * cos }));
}

/** Pushes apart the nodes whose boxes, captions included, overlap. */
function separate(nodes) {
  for (let round = 0; round < 2 * ROUNDS; round++) {
    nodes.forEach((a, index) => {
      for (let other = 0; other < index; other++) {
        const b = nodes[other];
        const dx = a.x - b.x;
        const dy = a.y - b.y;
        const across = (a.width + b.width) / 2 + MARGIN - Math.abs(dx);
        const down = (a.height + b.height) / 2 + MARGIN - Math.abs(dy);
        if (across <= 0 || down <= 0) continue;
        if (across < down) pull(a, b, dx < 0 ? -across : across, 0, -0.5);
        else pull(a, b, 0, dy < 0 ? -down : down, -0.5);
      }
    });
  }
}

function boxOf(nodes) {
  const left = Math.min(...nodes.map((node) => node.x - node.width / 2));
  const top = Math.min(...nodes.map((node) => node.y - node.height / 2));
  const width = Math.max(...nodes.map((node) => node.x + node.width / 2)) - left + 4 * MARGIN;
  const height = Math.max(...nodes.map((node) => node.y + node.height / 2)) - top + 4 * MARGIN;
  return { nodes, left, top, width, height };
}

/** Puts the parts that no edge joins in rows, the tallest first. */
function pack(parts, aspect) {
  const boxes = parts.map(boxOf).sort((a, b) => b.height - a.height);
  const area = boxes.reduce((sum, box) => sum + box.width * box.height, 0);
  const rowWidth = Math.max(1.15 * Math.sqrt(area * aspect), ...boxes.map((box) => box.width));
  let [x, y, bottom] = [0, 0, 0];
  for (const { nodes, left, top, width, height } of boxes) {
    if (x + width > rowWidth) [x, y] = [0, bottom];
    nodes.forEach((node) => Object.assign(node, { x: node.x - left + x, y: node.y - top + y }));
    x += width;
    bottom = Math.max(bottom, y + height);
  }
}

/** Spreads the nodes over the room that the canvas has to spare, in either direction. */
function stretch(nodes, width, height) {
  const box = boxOf(nodes);
  const scale = Math.min(1, width / box.width, height / box.height);
  const across = Math.min(MOST_STRETCH, width / scale / box.width);
  const down = Math.min(MOST_STRETCH, height / scale / box.height);
  nodes.forEach((node) => Object.assign(node, { x: node.x * across, y: node.y * down }));
}

/** Moves the nodes. An edge is a pair of them. With `keepShape`, they stay near where they were to one another. */
export function layOut(nodes, edges, { width, height, keepShape }) {
  const aspect = width / height;
  const neighbours = neighboursOf(nodes, edges);
  const left = new Set(nodes);
  const parts = [];
  for (const node of left) {
    const part = [...distancesFrom(node, neighbours).keys()];
    part.forEach((member) => left.delete(member));
    relax(part, neighbours, keepShape ? 8 : 100);
    if (!keepShape) turn(part, aspect < 1);
    separate(part);
    parts.push(part);
  }
  pack(parts, aspect);
  stretch(nodes, width, height);
}
