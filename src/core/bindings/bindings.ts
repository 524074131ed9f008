import { checkOptions } from '../basics/options.ts';
import { invalid } from '../basics/scope-error.ts';
import { NONE, state } from '../basics/shared.ts';
import { inDevelopment } from '../dev/development.ts';
import { limit, notKey } from '../errors.ts';
import { bindingRecordOf, publicBinding } from '../lookup/public-binding.ts';
import { hashFor } from '../storage/hash.ts';
import type { Bind, EagerOption, InOption } from '../types/binding-types.ts';
import { isKey, type AnyKey, type Key } from '../types/keys.ts';
import type { BindingOptions, BindingRecord, Lifetime } from '../types/model.ts';
import type { Binding, Bindings } from '../types/types.ts';
import { checkBinding } from './check-binding.ts';
import { byDefault } from './comparisons.ts';
import { asData } from './data.ts';
import { markAsValue } from './ownership.ts';

const MAX_LIST_DEPTH = 100;

/** Puts options in the one shape that every binding has, which keeps the resolver quick. */
export function createBinding(
  lifetime: Lifetime,
  key: AnyKey,
  options: BindingOptions,
  type?: unknown,
): BindingRecord {
  // As in `newBuild`, nothing is computed inside the literal.
  const {
    in: names,
    deps: given,
    factory,
    init,
    dispose,
    start,
    await: waits,
    eager,
    silence,
  } = options;
  const hash = hashFor(key);
  const serial = ++state.bindingCount;
  const deps = given?.length ? given.slice() : NONE;
  const within = names === undefined ? names : [names].flat();
  const isPlainClass = type !== undefined && (init ?? start ?? dispose) === undefined;
  const binding: BindingRecord = {
    value: undefined,
    comparison: undefined,
    isPlainClass,
    key,
    lifetime,
    hash,
    serial,
    deps,
    class: type as BindingRecord['class'],
    factory,
    in: within,
    init,
    dispose,
    start,
    await: waits,
    eager,
    silence,
  };
  state.observer?.('bind', binding);
  return binding;
}

export function bind(lifetime: Lifetime, key: AnyKey, options: BindingOptions = {}): Binding {
  checkBinding(lifetime, key, options);
  inDevelopment((dev) => dev.noteKey(key));
  inDevelopment((dev) => [key, options.class].forEach(dev.noteClass));
  const type = options.factory ? undefined : (options.class ?? key);
  return publicBinding(createBinding(lifetime, key, options, type));
}

// With the annotation, Vite drops an unused binding, and a class that passes its own name to one.

/** One instance, owned by the scope that lists this binding. */
export const singleton = /* @__NO_SIDE_EFFECTS__ */ ((key: AnyKey, options?: BindingOptions) =>
  bind('singleton', key, options)) as Bind<EagerOption>;

/** One instance per scope that asks, or with `in`, per nearest scope of that name. */
export const scoped = /* @__NO_SIDE_EFFECTS__ */ ((key: AnyKey, options?: BindingOptions) =>
  bind('scoped', key, options)) as Bind<EagerOption & InOption>;

/** A new instance each time, owned by the scope it was built for. */
export const transient = /* @__NO_SIDE_EFFECTS__ */ ((key: AnyKey, options?: BindingOptions) =>
  bind('transient', key, options)) as Bind<object>;

const NO_OPTIONS = {};

export function valueBinding(key: AnyKey, value: unknown): BindingRecord {
  const binding = createBinding('singleton', key, NO_OPTIONS);
  markAsValue((binding.value = value));
  return binding;
}

/** Binds a key to something that exists already. It is never awaited and never disposed. */
export function value<T>(
  key: Key<T>,
  value: NoInfer<T>,
  options?: {
    /**
     * How a provider tells that the value has changed: by `'identity'`, for a ref or a store, or as
     * `'data'`, at any depth. By default plain objects and arrays are compared one level deep.
     */
    readonly compare?: 'identity' | 'data' | undefined;
  },
): Binding {
  if (!isKey(key)) throw notKey('The first argument', key);
  if (options !== undefined) checkOptions(options, ['compare'], `value(${key.name})`);
  const binding = valueBinding(key, value);
  const compare = options?.compare;
  if (compare === undefined) binding.comparison = byDefault;
  else if (compare === 'data') binding.comparison = asData;
  else if (compare !== 'identity') {
    throw invalid(`The \`compare\` of value(${key.name}) is neither 'identity' nor 'data'`);
  }
  return publicBinding(binding);
}

/** The records of a list of bindings, in order. */
export function flatten(
  entry: Bindings[number],
  into: BindingRecord[] = [],
  depth = 0,
): BindingRecord[] {
  const entries = Array.isArray(entry) ? (entry as Bindings) : [entry];
  for (let i = 0; i < entries.length; i++) {
    const inner = entries[i];
    const binding = bindingRecordOf(inner);
    if (binding !== undefined) {
      into.push(binding);
    } else if (Array.isArray(inner)) {
      if (depth + 1 >= MAX_LIST_DEPTH) throw limit('lists', MAX_LIST_DEPTH);
      flatten(inner, into, depth + 1);
    } else if (inner != null && inner !== false) {
      throw invalid(
        `Entry ${into.length} is not a binding`,
        inDevelopment((dev) => dev.adviseNotBinding(inner)),
      );
    }
  }
  return into;
}
