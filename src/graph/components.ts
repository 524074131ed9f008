// Tarjan's search for strongly connected components, on a stack of its own.
import { inputsOf } from '../core/basics/kinds.ts';
import type { Result } from '../core/types/model.ts';

/**
 * The results and all that they were made from, in groups whose members all need each other. A result
 * that is in no cycle is alone in its group. Each group comes after those that it needs.
 */
export function componentsOf(results: readonly Result[]): Result[][] {
  const components: Result[][] = [];
  /** The results that have been visited and have no group yet. */
  const open: Result[] = [];
  /** Where each visited result is in `open`, or `Infinity` once it has a group. */
  const positions = new Map<Result, number>();
  const path = [{ unvisited: [...results], position: -1, lowest: -1 }];

  for (let step; (step = path.at(-1));) {
    const next = step.unvisited.pop();
    if (!next) {
      path.pop();
      const above = path.at(-1);
      if (!above) break;
      above.lowest = Math.min(above.lowest, step.lowest);
      if (step.lowest < step.position) continue;
      const members = open.splice(step.position);
      for (const member of members) positions.set(member, Infinity);
      components.push(members);
    } else if (positions.has(next)) {
      step.lowest = Math.min(step.lowest, positions.get(next)!);
    } else {
      const position = open.push(next) - 1;
      positions.set(next, position);
      path.push({ unvisited: inputsOf(next), position, lowest: position });
    }
  }
  return components;
}
