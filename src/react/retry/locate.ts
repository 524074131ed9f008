// A hook is not told its component's fiber. This finds it in the tree that React is building.
import { after, soon } from '../../core/basics/timer.ts';
import type { Mount } from '../model/model.ts';
import { isBoundary, taskOf, type Fiber, type Tree } from '../model/react-internals.ts';

/** A Suspense boundary whose children have been searched. React may since have added its fallback. */
type Revisit = [boundary: Fiber];

/** Where the last search stopped. Components render in the order of this walk, so the next goes on. */
let stack: (Fiber | Revisit)[] = [];
let treeOfStack: Tree | undefined;

/** A walk from the root can fill a whole time slice, so the stack outlasts some slices of a render. */
const KEEP_MS = 200;

/** Lets go of React's tree, which may be unmounted. */
function forget(): void {
  stack = [];
  treeOfStack = undefined;
}

/**
 * Tells a mount that is rendering right now where it is, if that is in `tree`. It is known by the
 * object that its `useState` keeps.
 */
export function locate(mount: Mount, tree: Tree | undefined, kept: object): void {
  if (!tree) return;
  if (!treeOfStack) soon(() => (taskOf(tree) ? after(KEEP_MS, forget) : forget()));
  if (tree !== treeOfStack || !search(mount, kept)) {
    treeOfStack = tree;
    stack = [tree.current.alternate ?? tree.current];
    if (!search(mount, kept)) return;
  }
  mount.tree = tree;
}

function search(mount: Mount, kept: object): boolean {
  while (stack.length) {
    const fiber = stack[stack.length - 1]!;
    if (Array.isArray(fiber)) {
      stack.pop();
      if (fiber[0].child?.sibling) stack.push(fiber[0].child.sibling);
      continue;
    }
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
    if (isBoundary(fiber) && !fiber.child?.sibling) stack.push([fiber]);
    // Children that it shares with its committed self are not part of this render.
    if (fiber.child && fiber.child !== fiber.alternate?.child) stack.push(fiber.child);
  }
  return false;
}
