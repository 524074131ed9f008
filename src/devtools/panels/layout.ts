// Lays a graph out for a narrow panel: one node a line, each below all that need it. A node's
// edges share a rail that runs down a lane of its own, so that no two rails overlap.
import type { GraphNode } from '../model.ts';

export interface Line {
  readonly node: GraphNode;
  readonly lane: number;
  readonly neededBy: readonly { readonly line: number; readonly via: string }[];
  /** What it needs further up: a cycle, which `lazy` allows. */
  readonly loops: readonly string[];
}

/** The lines for a graph whose first node reaches all the others. Edges that leave it are dropped. */
export function layOut(nodes: readonly GraphNode[]): Line[] {
  const unvisited = new Set(nodes);
  const order: GraphNode[] = [];
  const visit = (node: GraphNode): void => {
    if (!unvisited.delete(node)) return;
    for (const { to } of node.edges.slice().reverse()) visit(to);
    order.unshift(node);
  };
  if (nodes[0]) visit(nodes[0]);

  const lines: Line[] = [];
  const railEnds: number[] = [];
  for (const [index, node] of order.entries()) {
    const lanesInUse = lines.filter((_, line) => railEnds[line]! >= index).map(({ lane }) => lane);
    const neededBy = lines.flatMap((above, line) =>
      above.node.edges.filter(({ to }) => to === node).map(({ via }) => ({ line, via })),
    );
    const targets = node.edges.map(({ to }) => order.indexOf(to));
    const loops = targets.filter((line) => line >= 0 && line <= index).map((at) => order[at]!.name);
    railEnds.push(Math.max(index, ...targets));
    lines.push({ node, lane: Math.max(-1, ...lanesInUse) + 1, neededBy, loops });
  }
  return lines;
}
