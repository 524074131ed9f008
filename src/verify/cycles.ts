import type { Edge, Graph, Node } from './graph.ts';

export interface Order {
  /** Each edge that closes a cycle, with the nodes of that cycle from its target on. */
  readonly cycles: Map<Edge, () => Node[]>;
  /** How many builds deep each node's longest chain is. */
  readonly heights: Map<Node, number>;
}

/** One depth-first pass over the immediate edges, on a stack of its own. */
export function walk(graph: Graph): Order {
  const cycles: Order['cycles'] = new Map();
  const heights: Order['heights'] = new Map();
  const reachedFrom = new Map<Node, Node | undefined>();
  const between = (head: Node, tail: Node): Node[] => {
    const nodes = [tail];
    while (nodes.at(-1) !== head) nodes.push(reachedFrom.get(nodes.at(-1)!)!);
    return nodes.reverse();
  };

  for (const first of graph.nodes) {
    if (reachedFrom.has(first)) continue;
    reachedFrom.set(first, undefined);
    const stack = [{ node: first, next: 0, height: 1 }];
    for (let top = stack.at(-1); top; top = stack.at(-1)) {
      const { node } = top;
      const edge = node.edges[top.next];
      const to = edge?.immediate ? edge.to : undefined;
      if (!edge) {
        heights.set(node, top.height);
        stack.pop();
      } else if (to && !reachedFrom.has(to)) {
        reachedFrom.set(to, node);
        stack.push({ node: to, next: 0, height: 1 });
      } else {
        if (to && !heights.has(to)) cycles.set(edge, () => between(to, node));
        else if (to) top.height = Math.max(top.height, heights.get(to)! + 1);
        top.next++;
      }
    }
  }
  return { cycles, heights };
}
