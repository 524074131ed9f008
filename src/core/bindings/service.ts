import { checkOptions } from '../basics/options.ts';
import { invalid } from '../basics/scope-error.ts';
import type { CommonOptions, ScopeNames, Supported } from '../types/binding-types.ts';
import type { AnyKey, Token } from '../types/keys.ts';
import type { BindingOptions } from '../types/model.ts';
import type { Binding } from '../types/types.ts';
import { bind } from './bindings.ts';
import { token } from './token.ts';

/** The instance of a service whose factory returns `Made`. */
type InstanceOf<Made, Await> = [Await] extends [false] ? Made : Awaited<Made>;

/** What `service` takes. */
export interface ServiceOptions<T, Await, Lifetime> extends Omit<CommonOptions<T>, 'await'> {
  /** Keeps one instance per nearest scope that has this name, or one of these names. */
  readonly in?: Lifetime extends 'transient' ? 'A transient takes no in' : ScopeNames;
  /** `'scoped'` for one instance per scope that asks, or `'transient'` for a new one each time. */
  readonly lifetime?: Lifetime;
  /** Builds it as soon as its owner is created, provided that a scope lists its `binding`. */
  readonly eager?: Lifetime extends 'transient' ? 'A transient is never eager' : boolean;
  /** With `false`, the factory's result is the instance even if it has a `then`. */
  readonly await?: Await;
}

const OPTIONS = ['in', 'lifetime', 'init', 'start', 'dispose', 'await', 'eager', 'silence'];

/**
 * Defines a service in one line: a token that carries the binding to `factory`, which may be async and
 * may call `inject`. It is a singleton, or with `in` there is one per scope of that name.
 */
export function service<
  Made,
  Await extends false | undefined = undefined,
  Lifetime extends 'scoped' | 'transient' | undefined = undefined,
>(
  name: Supported<string>,
  factory: () => Made,
  options?: ServiceOptions<NoInfer<InstanceOf<Made, Await>>, Await, Lifetime>,
): Token<InstanceOf<Made, Await>> & { readonly binding: Binding };
/* @__NO_SIDE_EFFECTS__ */
export function service(name: string, factory: () => unknown, options?: object): AnyKey {
  if (typeof name !== 'string' || typeof factory !== 'function') {
    throw invalid(
      'service() takes a name and a function',
      "Write service('Api', () => createApi()).",
    );
  }
  checkOptions(options, OPTIONS, name);
  const { lifetime: given, ...rest } = (options ?? {}) as BindingOptions & { lifetime?: unknown };
  if (given !== undefined && given !== 'scoped' && given !== 'transient') {
    throw invalid(
      `The \`lifetime\` of ${name} is neither 'scoped' nor 'transient'`,
      'Leave it out for a singleton.',
    );
  }
  // A circular import leaves a name undefined, and one instance would then serve every user.
  if ('in' in rest && rest.in === undefined && !given)
    throw invalid(`The \`in\` of ${name} is undefined`);
  const key: AnyKey = token(name, () => binding);
  const binding = bind(given ?? (rest.in === undefined ? 'singleton' : 'scoped'), key, {
    ...rest,
    factory,
  });
  return key;
}
