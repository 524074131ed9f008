// Checks of an argument's shape. The compiler makes them too, so the core runs them only in
// development. Features that few apps import call `checkOptions` in production as well.
import { isRelationship } from '../basics/kinds.ts';
import { invalid } from '../basics/scope-error.ts';
import { isKey, type AnyKey } from '../types/keys.ts';
import type { BindingOptions, Lifetime } from '../types/model.ts';
import type { ScopeOptions } from '../types/types.ts';
import { adviseNotKey } from './advice.ts';

/** Refuses what is no options object, and an option that would be ignored. */
export function checkOptions(options: unknown, known: readonly string[], subject: string): void {
  if (options === undefined) return;
  const refuse = (fact: string): Error => invalid(fact, `It takes { ${known.join(', ')} }.`);
  if (typeof options !== 'object' || options === null || Array.isArray(options)) {
    throw refuse(`The options of ${subject} are not an object`);
  }
  for (const option in options) {
    if (!known.includes(option)) throw refuse(`${subject} has no option "${option}"`);
  }
}

export function checkKey(key: unknown, what: string): void {
  if (!isKey(key)) throw invalid(`${what} is not a key`, adviseNotKey(key));
}

const OPTIONS = ['deps', 'class', 'factory', 'dispose', 'start', 'await', 'in', 'eager', 'silence'];

export function checkBinding(lifetime: Lifetime, key: AnyKey, options: BindingOptions = {}): void {
  checkKey(key, 'The first argument');
  checkOptions(options, OPTIONS, key.name);
  const { deps = [], factory, dispose, start, eager, in: names } = options;
  // An undefined `class` or `factory` is what a circular import looks like, not the key itself.
  const type = 'class' in options || 'factory' in options ? options.class : key;
  if (!isOneSource(type, factory)) {
    throw invalid(
      `${key.name} needs either a class or a factory`,
      'A token takes one of the two; a class is constructed unless it has a factory.',
    );
  }
  if (
    !Array.isArray(deps) ||
    (dispose !== undefined && dispose !== false && typeof dispose !== 'function') ||
    (names !== undefined && (lifetime !== 'scoped' || !areNames([names].flat()))) ||
    (eager && lifetime === 'transient')
  ) {
    throw invalid(
      `${key.name} has an invalid option`,
      '`deps` is an array; `dispose` is a function or false; `in` is a name or names, for scoped only; a transient is never `eager`.',
    );
  }
  if (start !== undefined && typeof start !== 'function') {
    throw invalid(`The \`start\` of ${key.name} is not a function`);
  }
  if ((options.await ?? false) !== false) {
    throw invalid(`The \`await\` of ${key.name} is not false`, 'Leave it out to await a factory.');
  }
  for (const [i, dep] of deps.entries()) {
    if (!isRelationship(dep)) checkKey(dep, `deps[${i}] of ${key.name}`);
  }
}

/** An arrow function has no prototype, and cannot be constructed. */
const isOneSource = (type: unknown, factory: unknown): boolean =>
  factory === undefined
    ? typeof type === 'function' && type.prototype !== undefined
    : typeof factory === 'function' && type === undefined;

const areNames = (names: unknown[]): boolean =>
  names.length > 0 && names.every((name) => typeof name === 'string');

export function checkValue(key: AnyKey, options?: { readonly compare?: unknown }): void {
  checkKey(key, 'The first argument');
  checkOptions(options, ['compare'], `value(${key.name})`);
  if (![undefined, 'identity', 'data'].includes(options?.compare as string)) {
    throw invalid(`The \`compare\` of value(${key.name}) is neither 'identity' nor 'data'`);
  }
}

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

export function checkSignal(signal: AbortSignal | undefined): void {
  if (signal !== undefined && typeof signal?.addEventListener !== 'function') {
    throw invalid('`signal` is not an AbortSignal');
  }
}

export function checkScopeOptions(options: ScopeOptions | undefined): void {
  checkOptions(options, ['name', 'provide', 'signal'], 'createScope()');
  checkSignal(options?.signal);
}

export function checkContainer(bindings: unknown, argumentCount: number): void {
  if (!Array.isArray(bindings) || argumentCount > 1) {
    throw invalid('createContainer() takes one array of bindings');
  }
}
