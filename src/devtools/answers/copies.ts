// Answers why there are two of a service.
import { chainOf } from '../../core/basics/ancestry.ts';
import { isValue } from '../../core/basics/kinds.ts';
import { entryOf } from '../../core/basics/maps.ts';
import { instancesOf } from '../../core/storage/kept.ts';
import { scopesFrom } from '../../core/storage/scope-tree.ts';
import type { BindingRecord, Instance, ScopeRecord } from '../../core/types/model.ts';
import { wrappedBy } from '../../graph/layer.ts';
import { keyName, nameIfAny } from '../labels.ts';
import type { Sentence } from '../model.ts';
import { originalOf } from '../read/states.ts';
import { traceOf } from '../record/traces.ts';
import { listOf, mention, say } from './say.ts';

/** Where else below `top` there are instances of the same name, and why. */
export function describeCopies(own: Instance, top: ScopeRecord): Sentence[] {
  const { binding, owner } = own;
  // A decorator's layer goes with what it wraps.
  if (isValue(binding) || wrappedBy(binding)) return [];
  const name = keyName(binding.key);
  const isAlike = ({ key }: BindingRecord): boolean =>
    key === binding.key || nameIfAny(key) === name;
  const byReason = new Map<string, Instance[]>();
  // The scopes above come first, as a copy there is the likeliest mistake.
  const above = chainOf(owner).filter(({ depth }) => depth >= top.depth);
  for (const scope of new Set([...above, ...scopesFrom(top)])) {
    for (const other of instancesOf(scope)) {
      if (other === own || !isAlike(other.binding) || wrappedBy(other.binding)) continue;
      entryOf(byReason, reasonFor(own, other), () => []).push(other);
    }
  }
  const sentences = Array.from(byReason, ([reason, others]) => {
    const owners = new Map(others.map((other) => [other.owner, other]));
    const places = Array.from(owners, ([scope, other]) => ({
      ...mention(other),
      text: traceOf(scope).name,
    }));
    const count = others.length > 1 ? `are ${others.length} others` : 'is another';
    return say`There ${count} in ${listOf(places)}. ${reason}`;
  });
  const original = originalOf(binding, owner);
  return original ? [...sentences, howToShare(name, original)] : sentences;
}

function reasonFor({ binding, owner }: Instance, other: Instance): string {
  if (other.binding.key !== binding.key) {
    return 'That is another key with the same name, as when a module is loaded twice.';
  }
  if (other.binding !== binding || binding.lifetime === 'singleton') {
    return other.owner === owner
      ? 'The key has several bindings.'
      : 'The key is listed by more than one scope, and each binding has its own instance.';
  }
  if (binding.lifetime === 'transient') return 'A transient is built anew for each that asks.';
  return binding.in
    ? `Each scope named ${binding.in.join(' or ')} has its own.`
    : 'It is scoped and has no "in", so each scope that asks gets its own.';
}

function howToShare(name: string, original: ScopeRecord): Sentence {
  const fix =
    original.name === undefined
      ? `name that scope, and bind ${name} in it`
      : `bind ${name} with { in: '${original.name}' }`;
  return say`This one has the same inputs as the one in ${traceOf(original)}. To share that one, ${fix}.`;
}
