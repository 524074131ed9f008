// An owner disposes its instances newest first, which puts each before its inputs. What a service
// reaches later may be newer than the service, and then the owner's list has to be sorted.
import { inputsOf } from '../core/basics/kinds.ts';
import { disposalOrderOf, setDisposalOrder } from '../core/storage/disposal-list.ts';
import type { Instance, Result, ScopeRecord } from '../core/types/model.ts';
import { componentsOf } from './components.ts';
import { Heap } from './heap.ts';

/** One result, or several that need each other. */
interface Group {
  isCycle: boolean;
  /** The other groups that it needs, once for each input. */
  readonly needs: Group[];
  /** How often groups that have not gone need it. */
  userCount: number;
  /** Where its instances are in the owner's list, and how many of those have yet to go. */
  readonly positions: number[];
  leftCount: number;
}

/**
 * Puts first, again and again, the newest instance that none of the remaining ones needs. If there is
 * none, the newest goes first of a cycle that no other needs.
 */
export function sortByInputs(scope: ScopeRecord): void {
  const instances = disposalOrderOf(scope);
  const count = instances.length;
  const groups = groupsOf(instances);
  instances.forEach((instance, position) => {
    const group = groups.get(instance)!;
    group.leftCount = group.positions.push(position);
  });

  /** The positions of the instances that may go. Those in a cycle are raised by `count`. */
  const free = new Heap();
  const gone: Group[] = [];
  function setFree(group: Group): void {
    for (const position of group.positions) free.add(group.isCycle ? position + count : position);
    if (!group.leftCount) gone.push(group);
  }

  for (const group of new Set(groups.values())) if (!group.userCount) setFree(group);
  const sorted: Instance[] = [];
  while (sorted.length < count) {
    for (let group; (group = gone.pop());) {
      for (const needed of group.needs) if (!--needed.userCount) setFree(needed);
    }
    const next = instances[free.takeLeast()! % count]!;
    sorted.push(next);
    const group = groups.get(next)!;
    if (!--group.leftCount) gone.push(group);
  }
  setDisposalOrder(scope, sorted);
  scope.reorder = undefined;
}

/** The group of each instance, and of all that they were made from. */
function groupsOf(instances: Instance[]): Map<Result, Group> {
  const groups = new Map<Result, Group>();
  for (const members of componentsOf(instances)) {
    const group: Group = { isCycle: false, needs: [], userCount: 0, positions: [], leftCount: 0 };
    for (const member of members) groups.set(member, group);
    for (const member of members) {
      for (const input of inputsOf(member)) {
        const needed = groups.get(input)!;
        if (needed === group) {
          group.isCycle = true;
        } else {
          group.needs.push(needed);
          needed.userCount++;
        }
      }
    }
  }
  return groups;
}
