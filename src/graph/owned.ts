/// <reference lib="esnext.disposable" preserve="true" />
import { handle } from '../core/basics/handle.ts';
import { keyOf } from '../core/basics/kinds.ts';
import { state } from '../core/basics/shared.ts';
import { valueBinding } from '../core/bindings/bindings.ts';
import { inDevelopment } from '../core/dev/development.ts';
import { disposeAndReport, disposeScope, done } from '../core/instances/disposal.ts';
import { get } from '../core/instances/get.ts';
import { createScopeRecord } from '../core/scopes/create-scope.ts';
import type { Arguments } from '../core/types/binding-types.ts';
import type { AnyKey, Resolved } from '../core/types/keys.ts';
import type { OpenedScope, ScopeRecord } from '../core/types/model.ts';
import type { Dependency } from '../core/types/types.ts';
import { asKey, asKeyOrRelationship, relationship, type Relationship } from './relationship.ts';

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
  dependency: D,
  ...paramKeys: Params
): Relationship<(...params: Arguments<Params>) => Owned<Resolved<D>>> {
  const key = asKeyOrRelationship(dependency, 'owned');
  const params = paramKeys.map((param) => asKey(param, 'owned'));
  return relationship({
    kind: 'owned',
    get key() {
      return keyOf(key);
    },
    targets: [key],
    params,
    resolveIn(owner) {
      const service = state.running.build;
      const value = (...args: unknown[]): Owned<unknown> => {
        const values = params.map((param, i) => valueBinding(param, args[i]));
        // It builds no eager service, as one that called this would build itself for ever.
        const scope = createScopeRecord(owner, undefined, values);
        const dispose = (): Promise<void> => disposeScope(scope, true);
        const end = (): void => disposeAndReport(scope);
        // If the service's own build fails, nobody will be left to dispose this.
        if (service?.askedIn) {
          const opened = { scope, isForInit: service.isInitialising, disposeInTurn };
          (service.otherInputs ??= new Set()).add({ value: undefined, opened });
        }
        try {
          inDevelopment((dev) => dev.warnIfShared(scope, key));
          return handle({ value: get(scope, key), dispose }, { sync: end, async: dispose });
        } catch (error) {
          end();
          throw error;
        }
      };
      return { value, tiedTo: owner };
    },
  });
}

/** `last` counts as being disposed meanwhile, so that its parent waits for it and does not begin it. */
function disposeInTurn(last: ScopeRecord, opened: OpenedScope[]): void {
  const left = opened.map(({ scope }) => scope).reverse();
  function goOn(): void {
    last.disposal = done;
    for (let scope; (scope = left.pop());) {
      // Whoever has begun a disposal is given its errors. One that a hold delays is not waited for.
      if (!scope.disposal) disposeAndReport(scope);
      if (scope.disposal && !scope.ended) {
        last.disposal = scope.disposal.then(goOn, goOn);
        return;
      }
    }
    last.disposal = undefined;
    disposeAndReport(last);
  }
  goOn();
}
