// Some renderers, such as that of React Native 0.86, skip the insertion cleanups of a tree that they
// remove while it is hidden. Under Suspense the passive cleanups still run. Under Activity those ran
// when the tree was hidden, so no effect tells of its removal, and React's tree has to be checked.
import { after, type Timer } from '../../core/basics/timer.ts';
import { inDevelopment } from '../dev/development.ts';
import type { RenderScope } from '../model/model.ts';
import { isInDom, isRemoved } from '../model/react-internals.ts';

type Schedule = (renderScope: RenderScope) => void;

const CHECK_MS = 250;

/** The committed scopes that no passive effect holds, and whose renderer may not tell of their removal. */
const hidden = /* @__PURE__ */ new Set<RenderScope>();
let timer: Timer | undefined;

/** Has a scope checked for as long as it is hidden. React DOM always runs a cleanup, and needs no check. */
export function watchForRemoval(renderScope: RenderScope, schedule: Schedule): void {
  const { effects, tree } = renderScope;
  if (effects || !tree || isInDom(tree)) return;
  hidden.add(renderScope);
  checkLater(schedule);
}

/** Calls `schedule` with each hidden scope that has been removed, now and until none is hidden. */
export function findRemovals(schedule: Schedule): void {
  for (const each of hidden) {
    if (each.effects || each.phase !== 'committed') {
      hidden.delete(each);
    } else if (isRemoved(each.mount)) {
      hidden.delete(each);
      schedule(each);
    }
  }
  checkLater(schedule);
}

function checkLater(schedule: Schedule): void {
  if (timer) clearTimeout(timer);
  // A test that runs its fake timers until none is left would never end.
  const isNeeded = hidden.size && !inDevelopment((dev) => dev.isInTest());
  timer = isNeeded ? after(CHECK_MS, () => findRemovals(schedule)) : undefined;
}
