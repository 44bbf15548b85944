import { type Arc, arcsAt, type Graph, graphOf } from "./graph.js";

/** The states in the order that a depth-first search finishes them. It keeps its own stack, as paths can be long. */
function finishingOrder(graph: Graph): number[] {
  const waiting = arcsAt(graph, "from");
  const seen = new Uint8Array(waiting.length);
  const order: number[] = [];
  for (let root = 0; root < waiting.length; root++) {
    const path = seen[root] ? [] : [root];
    while (path.length > 0) {
      const state = path[path.length - 1];
      seen[state] = 1;
      const arc = waiting[state].pop();
      if (arc === undefined) order.push(...path.splice(-1));
      else if (!seen[arc.to]) path.push(arc.to);
    }
  }
  return order;
}

/** The strongly connected parts of a graph that have a cycle (Kosaraju). */
export function cyclicParts(graph: Graph): Graph[] {
  const entering = arcsAt(graph, "to");
  const rootOf = new Int32Array(entering.length).fill(-1);
  const parts: Graph[] = [];
  for (const root of finishingOrder(graph).reverse()) {
    if (rootOf[root] >= 0) continue;
    rootOf[root] = root;
    const inside: Arc[] = [];
    const members = [root];
    for (const member of members) {
      for (const arc of entering[member]) {
        if (rootOf[arc.from] < 0) {
          rootOf[arc.from] = root;
          members.push(arc.from);
        }
        if (rootOf[arc.from] === root) inside.push(arc);
      }
    }
    if (inside.length > 0) parts.push(graphOf(inside));
  }
  return parts;
}
