// A hook is not told its component's fiber. This finds it in the tree that React is building.
import type { Fiber } from './react-internals.ts';
import { soon } from '../core/timer.ts';

interface Found {
  readonly fiber: Fiber;
  readonly hookIndex: number;
}

/** Where the last search stopped. Components render in the order of this walk, so the next goes on. */
let stack: Fiber[] = [];

/** The fiber that is rendering right now, known by an object that it got from `useRef`, and which of
 * its hooks that is. */
export function findFiber(tree: Fiber['stateNode'], ref: object): Found | undefined {
  if (!stack.length) soon(() => (stack = []));
  const resumed = search(ref);
  if (resumed) return resumed;
  stack = [tree.current.alternate ?? tree.current];
  return search(ref);
}

function search(ref: object): Found | undefined {
  for (let fiber = stack.at(-1); fiber; fiber = stack.at(-1)) {
    // A class keeps its state in the same field. Only a hook has a `baseQueue`.
    let hookIndex = 0;
    for (let hook = fiber.memoizedState; hook?.baseQueue !== undefined; hook = hook.next) {
      if (hook.memoizedState === ref) return { fiber, hookIndex };
      hookIndex++;
    }
    stack.pop();
    if (fiber.sibling) stack.push(fiber.sibling);
    // Children that it shares with its committed self are not part of this render.
    if (fiber.child && fiber.child !== fiber.alternate?.child) stack.push(fiber.child);
  }
  return undefined;
}
