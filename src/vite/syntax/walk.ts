import { childrenOf, type Node } from './nodes.ts';

/** What to do after the nodes inside a node, if anything. */
export type Close = (() => void) | undefined;

/** What `enter` returns to leave out the nodes inside. */
export const SKIP = Symbol('skip');

/**
 * Visits `root` and the nodes inside it, each before its children. It keeps a stack of its own,
 * because generated code can be nested more deeply than the call stack allows.
 */
export function walk(
  root: Node,
  enter: (node: Node, ancestors: readonly Node[]) => Close | typeof SKIP | void,
): void {
  const ancestors: Node[] = [];
  const steps: (Node | { type: 'close'; close: Close | void })[] = [root];
  for (let step = steps.pop(); step; step = steps.pop()) {
    if (step.type === 'close') {
      ancestors.pop();
      step.close?.();
      continue;
    }
    const close = enter(step, ancestors);
    if (close === SKIP) continue;
    ancestors.push(step);
    steps.push({ type: 'close', close });
    for (const child of childrenOf(step).reverse()) steps.push(child);
  }
}
