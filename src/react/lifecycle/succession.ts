// A new scope starts its services only once its predecessors have ended, so that an old instance
// cannot close what a new one has opened. A predecessor is an earlier scope of the same mount, or one
// with the same parent and name, or, without a name, with the same parent and place.
import { entryOf, newMap } from '../../core/basics/maps.ts';
import type { Predecessor, RenderScope } from '../model/model.ts';
import { haveSameValues } from '../retry/compare.ts';
import { isOverdue } from './hidden-users.ts';

/** The scopes that have been unmounted or replaced and have not ended, by parent and by name or place. */
const lines = /* @__PURE__ */ new WeakMap<object, Map<unknown, Predecessor[]>>();

const parentOf = ({ scope, tree }: Predecessor): object => scope.parent ?? tree ?? lines;

const nameOrPlaceOf = ({ standsFor, scope, placeHash }: Predecessor): unknown =>
  standsFor ? nameOrPlaceOf(standsFor) : (scope.name ?? placeHash);

export function addPredecessor(old: Predecessor): void {
  if (old.line || old.props.lent || old.phase === 'ended') return;
  const byName = entryOf(lines, parentOf(old), newMap<unknown, Predecessor[]>);
  (old.line = entryOf(byName, nameOrPlaceOf(old), () => [])).push(old);
}

export function removePredecessor(old: Predecessor): void {
  const { line } = old;
  line?.splice(line.indexOf(old), 1);
  if (line?.length === 0) lines.get(parentOf(old))!.delete(nameOrPlaceOf(old));
}

/** The predecessor that a scope has to wait for. The newest is taken, as it is likely to end last. */
export function predecessorOf(next: RenderScope): Predecessor | undefined {
  const line = lines.get(parentOf(next))?.get(nameOrPlaceOf(next));
  const blocks = (old: Predecessor): boolean => keepsFromStarting(old, next);
  const ofMount = next.mount.replaced?.flatMap((old) => [old, old.standsFor ?? old]);
  return ofMount?.findLast(blocks) ?? line?.findLast(blocks);
}

function keepsFromStarting(old: Predecessor, next: RenderScope): boolean {
  if (!old.line || old.phase === 'ended' || old.tree !== next.tree) return false;
  if (old.scope.disposed) return true;
  // Two holders of one family's scope do not follow each other.
  if (old.standsFor && old.standsFor === next.standsFor) return false;
  // A hold delays its disposal, perhaps for long. Another tenant or another order need not wait for that.
  if (old.phase === 'leaving') return haveSameValues(old.props, next.props);
  return !isOverdue(old);
}
