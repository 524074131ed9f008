import type { Bind, EagerOption, InOption } from './binding-types.ts';
import { advise, invalid, limit } from './errors.ts';
import { hashFor, isKey, type AnyKey, type Key } from './keys.ts';
import type { Lifetime, Need, Recipe, Relation } from './model.ts';
import { observer } from './observer.ts';
import type { Binding, Bindings } from './types.ts';

const MAX_LIST_DEPTH = 100;

type Options = Partial<Omit<Recipe, 'in'>> & InOption;

export const isRelation = (need: unknown): need is Relation =>
  !!(need as Relation | undefined)?.relate;

export const notKey = (what: string, found: unknown): Error =>
  invalid(`${what} is not a key`, advise('notKey', found));

/** Checks the options and puts them in the one shape that every binding has. */
export function recipe(lifetime: Lifetime, key: AnyKey, options: Options = {}): Recipe {
  if (!isKey(key)) throw notKey('The first argument', key);
  const { deps = [], factory, dispose, eager, in: names } = options;
  const isValue = 'value' in options;
  // `class: undefined` is what a circular import looks like, and must not mean the key itself.
  const type = factory !== undefined || isValue || 'class' in options ? options.class : key;
  if (!isValue && (typeof (factory ?? type) !== 'function' || (factory !== undefined && type))) {
    throw invalid(`${key.name} needs either a class or a factory`, advise('source'));
  }
  if (
    // An array or a class in the place of the options.
    'length' in options ||
    !Array.isArray(deps) ||
    (dispose !== undefined && dispose !== false && typeof dispose !== 'function') ||
    (names !== undefined && (lifetime !== 'scoped' || !names?.length)) ||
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
    in: names === undefined ? names : [names].flat(),
    dispose,
    eager,
    silence: options.silence,
  };
  observer?.('bind', binding);
  return binding;
}

const binder =
  (lifetime: Lifetime): unknown =>
  (key: AnyKey, options?: Options) =>
    recipe(lifetime, key, options);

/** One instance, owned by the scope that lists this binding. */
export const singleton = /* @__PURE__ */ binder('singleton') as Bind<EagerOption>;

/** One instance per scope that asks, or with `in`, per nearest scope of that name. */
export const scoped = /* @__PURE__ */ binder('scoped') as Bind<EagerOption & InOption>;

/** A new instance each time, owned by the scope it was built for. */
export const transient = /* @__PURE__ */ binder('transient') as Bind<object>;

export const asBinding = (binding: Recipe): Binding => binding as unknown as Binding;

export const valueRecipe = (key: AnyKey, value: unknown): Recipe =>
  recipe('singleton', key, { value, dispose: false });

/** Binds a key to something that exists already. It is never awaited and never disposed. */
export const value = <T>(key: Key<T>, value: NoInfer<T>): Binding =>
  asBinding(valueRecipe(key, value));

export const isValue = (binding: Recipe): boolean => !binding.class && !binding.factory;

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
