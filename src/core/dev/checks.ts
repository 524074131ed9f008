// Checks that production does without. The compiler makes them too, and a mistake that gets past
// them fails by itself, only later and less clearly.
import { isRelationship } from '../basics/kinds.ts';
import { checkSignal } from '../basics/options.ts';
import { invalid } from '../basics/scope-error.ts';
import { isKey, type AnyKey, type Class } from '../types/keys.ts';
import type { BindingOptions } from '../types/model.ts';
import type { ScopeOptions } from '../types/types.ts';
import { adviseNotKey, adviseOption, adviseSource } from './advice.ts';

export function checkKey(key: unknown, what: string): void {
  if (!isKey(key)) throw invalid(`${what} is not a key`, adviseNotKey(key));
}

export function checkShapeOfBinding(key: AnyKey, options: BindingOptions): void {
  const { deps = [], factory, dispose, in: names } = options;
  // An arrow function has no prototype, and cannot be constructed.
  if (!factory && (options.class ?? (key as Class<unknown>)).prototype === undefined) {
    throw invalid(`${key.name} needs either a class or a factory`, adviseSource());
  }
  if (
    (dispose !== undefined && dispose !== false && typeof dispose !== 'function') ||
    (names !== undefined && !areNames([names].flat()))
  ) {
    throw invalid(`${key.name} has an invalid option`, adviseOption());
  }
  for (const option of ['init', 'start'] as const) {
    if (options[option] !== undefined && typeof options[option] !== 'function') {
      throw invalid(`The \`${option}\` of ${key.name} is not a function`);
    }
  }
  if ((options.await ?? false) !== false) {
    throw invalid(`The \`await\` of ${key.name} is not false`, 'Leave it out to await a factory.');
  }
  for (const [i, dep] of deps.entries()) {
    if (!isRelationship(dep)) checkKey(dep, `deps[${i}] of ${key.name}`);
  }
}

const areNames = (names: unknown[]): boolean =>
  names.length > 0 && names.every((name) => typeof name === 'string');

export function checkToken(name: unknown, bind: unknown): void {
  if (typeof name !== 'string') throw invalid('token() needs a name');
  // `names.map(token)` passes an index.
  if (!['undefined', 'function', 'number'].includes(typeof bind)) {
    throw invalid(
      `The second argument of token("${name}") is not a function`,
      'Pass (key) => singleton(key, { factory }).',
    );
  }
}

export function checkScopeOptions({ signal, grace }: ScopeOptions = {}): void {
  checkSignal(signal);
  if (grace !== undefined && !(typeof grace === 'number' && grace >= 0)) {
    throw invalid('`grace` is not a number of 0 or more');
  }
}
