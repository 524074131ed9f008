import type { Bind, EagerOption, InOption } from './binding-types.ts';
import { advise, invalid, limit } from './errors.ts';
import { hashFor, isKey, type AnyKey, type Key } from './keys.ts';
import type { Lifetime, Need, Recipe, Relation } from './model.ts';
import { observer } from './observer.ts';
import { checkOptions } from './options.ts';
import { protect } from './ownership.ts';
import type { Binding, Bindings } from './types.ts';

const MAX_LIST_DEPTH = 100;

type Options = Partial<Omit<Recipe, 'in'>> & InOption;

export const isRelation = (need: unknown): need is Relation =>
  typeof need === 'object' && !!(need as Relation | null)?.relate;

export const notKey = (what: string, found: unknown): Error =>
  invalid(`${what} is not a key`, advise('notKey', found));

/** Checks the options and puts them in the one shape that every binding has. */
export function recipe(lifetime: Lifetime, key: AnyKey, options: Options = {}): Recipe {
  if (!isKey(key)) throw notKey('The first argument', key);
  const { deps = [], factory, dispose, eager, in: names } = options;
  // An undefined `class` or `factory` is what a circular import looks like, not the key itself.
  const type =
    'class' in options || 'factory' in options || 'value' in options ? options.class : key;
  if (!('value' in options) && !isOneSource(type, factory)) {
    throw invalid(`${key.name} needs either a class or a factory`, advise('source'));
  }
  const scopeNames = names === undefined ? names : [names].flat();
  if (
    !Array.isArray(deps) ||
    (dispose !== undefined && dispose !== false && typeof dispose !== 'function') ||
    (scopeNames !== undefined && (lifetime !== 'scoped' || !areNames(scopeNames))) ||
    (eager && lifetime === 'transient')
  ) {
    throw invalid(`${key.name} has an invalid option`, advise('options'));
  }
  // oxlint-disable-next-line unicorn/no-new-array
  const needs = new Array<Need>(deps.length);
  for (let i = 0; i < deps.length; i++) {
    const need: unknown = deps[i];
    if (!isKey(need) && !isRelation(need)) throw notKey(`deps[${i}] of ${key.name}`, need);
    needs[i] = need;
  }
  const binding: Recipe = {
    key,
    lifetime,
    hash: hashFor(key),
    deps: needs,
    class: type as Recipe['class'],
    factory,
    value: options.value,
    in: scopeNames,
    dispose,
    eager,
    silence: options.silence,
  };
  observer?.('bind', binding);
  return binding;
}

/** An arrow function has no prototype, and cannot be constructed. */
const isOneSource = (type: unknown, factory: unknown): boolean =>
  factory === undefined
    ? typeof type === 'function' && type.prototype !== undefined
    : typeof factory === 'function' && type === undefined;

const areNames = (names: unknown[]): boolean =>
  names.length > 0 && names.every((name) => typeof name === 'string');

const OPTIONS = ['deps', 'class', 'factory', 'dispose', 'in', 'eager', 'silence'];

const binder =
  (lifetime: Lifetime): unknown =>
  (key: AnyKey, options?: Options) => {
    checkOptions(options, OPTIONS, key ?? 'a binding');
    return recipe(lifetime, key, options);
  };

/** One instance, owned by the scope that lists this binding. */
export const singleton = /* @__PURE__ */ binder('singleton') as Bind<EagerOption>;

/** One instance per scope that asks, or with `in`, per nearest scope of that name. */
export const scoped = /* @__PURE__ */ binder('scoped') as Bind<EagerOption & InOption>;

/** A new instance each time, owned by the scope it was built for. */
export const transient = /* @__PURE__ */ binder('transient') as Bind<object>;

export const asBinding = (binding: Recipe): Binding => binding as unknown as Binding;

export const valueRecipe = (key: AnyKey, value: unknown): Recipe => {
  const binding = recipe('singleton', key, { value, dispose: false });
  protect(value);
  return binding;
};

/** Binds a key to something that exists already. It is never awaited and never disposed. */
export const value = <T>(key: Key<T>, value: NoInfer<T>): Binding =>
  asBinding(valueRecipe(key, value));

export const isValue = (binding: Recipe): boolean =>
  binding.class === undefined && binding.factory === undefined;

/** The bindings of a module, in order. */
export function flatten(entry: Bindings[number], into: Recipe[] = [], depth = 0): Recipe[] {
  if (Array.isArray(entry)) {
    if (depth >= MAX_LIST_DEPTH) throw limit('lists', MAX_LIST_DEPTH);
    for (let i = 0; i < entry.length; i++) {
      const inner: unknown = entry[i];
      if (isRecipe(inner)) into.push(inner);
      else flatten(inner as Bindings, into, depth + 1);
    }
  } else if (isRecipe(entry)) {
    into.push(entry);
  } else if (entry != null && entry !== false) {
    throw invalid(`Entry ${into.length} is not a binding`, advise('notBinding', entry));
  }
  return into;
}

const isRecipe = (entry: unknown): entry is Recipe =>
  (entry as Recipe | undefined)?.lifetime !== undefined && (entry as Recipe).hash > 0;
