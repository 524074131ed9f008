import type { Bind, EagerOption, InOption } from './binding-types.ts';
import { asData, byDefault } from './comparisons.ts';
import { inDevelopment } from './development.ts';
import { limit } from './errors.ts';
import { hashFor } from './hash.ts';
import type { AnyKey, Key } from './keys.ts';
import type { BindingOptions, BindingRecord, Lifetime } from './model.ts';
import { markAsValue } from './ownership.ts';
import { bindingRecordOf, publicBinding } from './public-binding.ts';
import { invalid } from './scope-error.ts';
import { NONE, state } from './shared.ts';
import type { Binding, Bindings } from './types.ts';

const MAX_LIST_DEPTH = 100;

/** Puts options in the one shape that every binding has, which keeps the resolver quick. */
export function createBinding(
  lifetime: Lifetime,
  key: AnyKey,
  options: BindingOptions,
  type?: unknown,
): BindingRecord {
  const names = options.in;
  const binding: BindingRecord = {
    key,
    lifetime,
    hash: hashFor(key),
    deps: options.deps?.slice() ?? NONE,
    class: type as BindingRecord['class'],
    factory: options.factory,
    value: undefined,
    comparison: undefined,
    in: names === undefined ? names : [names].flat(),
    dispose: options.dispose,
    start: options.start,
    await: options.await,
    eager: options.eager,
    silence: options.silence,
  };
  state.observer?.('bind', binding);
  return binding;
}

function bind(lifetime: Lifetime, key: AnyKey, options: BindingOptions = {}): Binding {
  inDevelopment('checkBinding', lifetime, key, options);
  inDevelopment('noteKey', key);
  const type = options.factory ? undefined : (options.class ?? key);
  return publicBinding(createBinding(lifetime, key, options, type));
}

// The annotation lets a bundler drop an unused class whose static `binding` calls one of these.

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
  inDevelopment('checkValue', key, options);
  const binding = valueBinding(key, value);
  const compare = options?.compare;
  if (compare !== 'identity') binding.comparison = compare ? asData : byDefault;
  return publicBinding(binding);
}

/** The records of a list of bindings, in order. */
export function flatten(
  entry: Bindings[number],
  into: BindingRecord[] = [],
  depth = 0,
): BindingRecord[] {
  const binding = bindingRecordOf(entry);
  if (binding) {
    into.push(binding);
  } else if (Array.isArray(entry)) {
    if (depth >= MAX_LIST_DEPTH) throw limit('lists', MAX_LIST_DEPTH);
    for (const inner of entry as Bindings) flatten(inner, into, depth + 1);
  } else if (entry != null && entry !== false) {
    throw invalid(
      `Entry ${into.length} is not a binding`,
      inDevelopment('adviseNotBinding', entry),
    );
  }
  return into;
}
