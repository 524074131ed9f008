/// <reference lib="esnext.disposable" preserve="true" />
import { chainOf } from '../core/ancestry.ts';
import { disposalOf, reportIfDetached } from '../core/disposal.ts';
import { disposed } from '../core/errors.ts';
import { observer } from '../core/observer.ts';
import { DISPOSE } from '../core/ownership.ts';
import { asNode, type ScopeNode } from '../core/scope.ts';
import type { Scope } from '../core/types.ts';

/** An open hold. Works with `using`. */
export interface Hold extends Disposable {
  /** Releases the hold. A second call does nothing. */
  readonly dispose: () => void;
}

interface Held {
  /** Open holds on this scope itself. */
  own: number;
  /** Open holds on this scope or below it. */
  total: number;
  /** Set once a disposal is waiting. */
  outcome?: Promise<void>;
  proceed?: (disposal: Promise<void>) => void;
}

const held = /* @__PURE__ */ new WeakMap<ScopeNode, Held>();

/** The holds that delay a scope's disposal, if any do. */
export const holdsOn = (scope: ScopeNode): Readonly<Held> | undefined => held.get(scope);

/**
 * Keeps a scope open for work in flight. Until the handle is disposed, the disposal of the scope
 * and of its ancestors waits: they go on resolving, and their signals do not abort.
 */
export function hold(scope: Scope): Hold {
  const node = asNode(scope, 'The argument of hold()');
  if (node.disposed) throw disposed(node);
  const chain = chainOf(node);
  for (const at of chain) enter(at, at === node);

  const dispose = (): void => {
    // All counts fall before any disposer runs, as one may dispose or hold an ancestor.
    const freed = chain.splice(0).flatMap((at) => leave(at, at === node) ?? []);
    for (const proceed of freed) proceed();
  };
  return { dispose, [DISPOSE]: dispose };
}

function enter(scope: ScopeNode, own: boolean): void {
  const state = held.get(scope) ?? { own: 0, total: 0 };
  held.set(scope, state);
  state.total++;
  if (own) state.own++;
  scope.postpone ??= () =>
    (state.outcome ??= reportIfDetached(
      scope,
      new Promise((proceed) => (state.proceed = proceed)),
    ));
  observer?.('change', scope);
}

/** Returns the disposal that was waiting for this hold alone. */
function leave(scope: ScopeNode, own: boolean): (() => void) | undefined {
  const state = held.get(scope)!;
  if (own) state.own--;
  if (--state.total) return undefined;
  held.delete(scope);
  scope.postpone = undefined;
  observer?.('change', scope);
  const { proceed } = state;
  return proceed && (() => proceed(disposalOf(scope)));
}
