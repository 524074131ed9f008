// One component may render the providers of several pages. Each of those scopes is then named after a
// component inside it that the others do not all have.
import { entryOf } from '../../core/basics/maps.ts';
import type { ScopeRecord } from '../../core/types/model.ts';
import { renderScopeOf } from '../../react/lifecycle/lifecycle.ts';
import { componentsInside } from '../page.ts';
import { traceOf } from '../record/traces.ts';

/** For each scope that has a namesake: the component that tells it apart, if there is one. */
export function tellingComponents(scopes: readonly ScopeRecord[]): Map<ScopeRecord, string> {
  const groups = new Map<string, ScopeRecord[]>();
  for (const scope of scopes) {
    const { component, purpose } = traceOf(scope);
    if (scope.host && !purpose) entryOf(groups, `${scope.name} ${component}`, () => []).push(scope);
  }
  const telling = new Map<ScopeRecord, string>();
  for (const group of groups.values()) {
    if (group.length < 2) continue;
    const inside = group.map((scope) => componentsInside(renderScopeOf(scope)!));
    const counts = new Map<string, number>();
    for (const name of inside.flat()) counts.set(name, (counts.get(name) ?? 0) + 1);
    for (const [i, scope] of group.entries()) {
      const [rarest] = inside[i]!.sort((a, b) => counts.get(a)! - counts.get(b)!);
      if (rarest && counts.get(rarest)! < group.length) telling.set(scope, rarest);
    }
  }
  return telling;
}
