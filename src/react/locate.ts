// A hook is not told its component's fiber. This finds it in the tree that React is building.
import { soon } from '../core/timer.ts';
import type { Mount } from './model.ts';
import type { Fiber, Tree } from './react-internals.ts';

/** Where the last search stopped. Components render in the order of this walk, so the next goes on. */
let stack: Fiber[] = [];

/**
 * Tells a mount that is rendering right now where it is, if that is in `tree`. It is known by an
 * object that one of its hooks keeps: the result of `useRef`, or the state of `useState`.
 */
export function locate(mount: Mount, tree: Tree | undefined, kept: object): void {
  if (!tree) return;
  if (!stack.length) soon(() => (stack = []));
  if (!search(mount, kept)) {
    stack = [tree.current.alternate ?? tree.current];
    if (!search(mount, kept)) return;
  }
  mount.tree = tree;
}

function search(mount: Mount, kept: object): boolean {
  while (stack.length) {
    const fiber = stack[stack.length - 1]!;
    let hookIndex = 0;
    // A class keeps its state in the same field. Only a hook has a `baseQueue`.
    for (let hook = fiber.memoizedState; hook?.baseQueue !== undefined; hook = hook.next) {
      if (hook.memoizedState === kept) {
        mount.fiber = fiber;
        mount.hookIndex = hookIndex;
        return true;
      }
      hookIndex++;
    }
    stack.pop();
    if (fiber.sibling) stack.push(fiber.sibling);
    // Children that it shares with its committed self are not part of this render.
    if (fiber.child && fiber.child !== fiber.alternate?.child) stack.push(fiber.child);
  }
  return false;
}
