/// <reference lib="esnext.disposable" preserve="true" />
import type { Arguments } from '../core/binding-types.ts';
import { valueRecipe } from '../core/bindings.ts';
import { disposeAndReport } from '../core/disposal.ts';
import type { AnyKey, Resolved } from '../core/keys.ts';
import { ASYNC_DISPOSE, DISPOSE } from '../core/ownership.ts';
import { keyOf, ScopeNode } from '../core/scope.ts';
import type { Dependency } from '../core/types.ts';
import { asKey, asNeed, relation, type Relationship } from './relation.ts';

/** A value in a scope of its own. Works with `using` and `await using`. */
export interface Owned<T> extends Disposable, AsyncDisposable {
  /** What the key resolved to. */
  readonly value: T;
  /** Disposes the value and all that was built for it. */
  readonly dispose: () => Promise<void>;
}

/**
 * Gives a function that builds the key in a new child scope on each call. Its arguments are bound
 * to `paramKeys` there. The caller disposes the result, or else the service's owner does.
 */
export function owned<D extends Dependency, const Params extends readonly AnyKey[]>(
  key: D,
  ...paramKeys: Params
): Relationship<(...params: Arguments<Params>) => Owned<Resolved<D>>> {
  const need = asNeed(key, 'owned');
  const params = paramKeys.map((param) => asKey(param, 'owned'));
  return relation({
    kind: 'owned',
    key: keyOf(need),
    targets: [need],
    params,
    relate: (owner) => ({
      value(...args: unknown[]): Owned<unknown> {
        const values = params.map((param, i) => valueRecipe(param, args[i]));
        // Not started: an eager service that called this would otherwise start itself for ever.
        const scope = new ScopeNode(owner, undefined, values);
        const dispose = (): Promise<void> => scope.dispose();
        const discard = (): void => disposeAndReport(scope);
        try {
          return { value: scope.get(key), dispose, [ASYNC_DISPOSE]: dispose, [DISPOSE]: discard };
        } catch (error) {
          discard();
          throw error;
        }
      },
    }),
  });
}
