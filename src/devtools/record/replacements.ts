// Says why a provider took a new scope. It names keys and fields, and never shows a value.
import { isObject, isValue } from '../../core/basics/kinds.ts';
import { fieldsOf } from '../../core/bindings/comparisons.ts';
import type { AnyKey } from '../../core/types/keys.ts';
import type { BindingRecord, ScopeRecord } from '../../core/types/model.ts';
import type { RenderScope, ScopeProps } from '../../react/model/model.ts';
import { difference } from '../../react/retry/compare.ts';
import { familyMemberOf } from '../internals.ts';
import { keyName } from '../labels.ts';
import { traceOf } from './traces.ts';

const MOST_FIELDS = 3;

export function whyReplaced(old: RenderScope, fresh: RenderScope): string {
  const [before, now] = [old.props, fresh.props];
  const changed = difference(before, now, false);
  if (changed === 'parent') {
    return `its parent changed from ${parentName(before)} to ${parentName(now)}`;
  }
  if (old.standsFor && fresh.standsFor) return whyMoved(old.standsFor.scope, fresh.standsFor.scope);
  if (changed === 'name') return now.ownedKey ? 'the key of useOwned changed' : 'its name changed';
  if (changed === 'signal') return 'its signal changed';
  if (old.scope.disposed) return 'it had been disposed while its provider was mounted';
  if (!changed) return 'a hot reload changed its code';
  const keys = new Set([...now.bindings, ...before.bindings].map(({ key }) => key));
  return [...keys].flatMap((key) => changeOf(key, before, now) ?? []).join('; ');
}

/** Why a `FamilyProvider` went from one family's scope to another. */
function whyMoved(from: ScopeRecord, to: ScopeRecord): string {
  const [old, fresh] = [familyMemberOf(from)!, familyMemberOf(to)!];
  if (old.id !== fresh.id) return 'the id of its FamilyProvider changed';
  return old.isReset ? 'its family was reset' : 'its FamilyProvider got another family';
}

const parentName = ({ parent }: ScopeProps): string => (parent ? traceOf(parent).name : 'none');

function changeOf(key: AnyKey, before: ScopeProps, now: ScopeProps): string | undefined {
  const only = ({ bindings }: ScopeProps): BindingRecord[] =>
    bindings.filter((binding) => binding.key === key);
  const [old, fresh] = [only(before), only(now)];
  if (!difference({ ...now, bindings: old }, { ...now, bindings: fresh }, false)) return undefined;
  const name = keyName(key);
  if (old.length !== fresh.length) {
    return `a binding of ${name} was ${old.length < fresh.length ? 'added' : 'removed'}`;
  }
  if (old.length > 1 || !isValue(old[0]!) || !isValue(fresh[0]!)) {
    return `a binding of ${name} has another class, function or option`;
  }
  return `value(${name}) ${valueChange(old[0]!.value, fresh[0]!.value)}`;
}

function valueChange(old: unknown, fresh: unknown): string {
  if (typeof old === 'function' && typeof fresh === 'function') return 'is another function';
  if (!isObject(old) || !isObject(fresh)) return 'changed';
  const [before, now] = [fieldsOf(old), fieldsOf(fresh)];
  if (!before || !now) return 'is another object';
  const fields = [...new Set([...now.keys(), ...before.keys()])]
    .filter((field) => !Object.is(before.get(field), now.get(field)))
    .map((field) => `.${String(field)}`);
  if (!fields.length) return 'is another object with equal fields';
  const more = fields.length > MOST_FIELDS ? ` and ${fields.length - MOST_FIELDS} more` : '';
  return `changed in ${fields.slice(0, MOST_FIELDS).join(', ')}${more}`;
}
