import { Suspense, useContext, useEffect, useMemo, useReducer, type ReactNode } from 'react';
import { advise, invalid } from '../core/errors.ts';
import { asNode } from '../core/scope.ts';
import type { Bindings, Scope } from '../core/types.ts';
import { ScopeContext } from './context.ts';
import type { Lease } from './lease.ts';
import { useLease } from './use-lease.ts';

interface CommonProps {
  readonly children?: ReactNode;
  /** Shown while children suspend. Without it the provider adds no Suspense boundary. */
  readonly fallback?: ReactNode;
}

interface OwningProps extends CommonProps {
  /** The parent of the new scope. By default, the nearest provider's scope. */
  readonly container?: Scope | undefined;
  /** Matched by `scoped(key, { in: name })`. */
  readonly name?: string | undefined;
  /** Bindings for this subtree. Other keys, classes or values replace the scope. */
  readonly provide?: Bindings | undefined;
  /** Takes disposal errors. By default they go to the provider above, then to `reportError`. */
  readonly onError?: ((error: unknown) => void) | undefined;
  /** Milliseconds until the scope of a render that never commits is disposed. Inherited; 10,000. */
  readonly timeout?: number | undefined;
  readonly scope?: undefined;
}

interface LendingProps
  extends
    CommonProps,
    Partial<Record<Exclude<keyof OwningProps, keyof CommonProps | 'scope'>, undefined>> {
  /** A scope made elsewhere. It is used as it is, and its maker disposes it. */
  readonly scope: Scope;
}

/** A provider either makes a scope or lends one. */
export type ScopeProviderProps = OwningProps | LendingProps;

const increment = (count: number): number => count + 1;

/** Gives its subtree a scope of its own, and disposes that scope when it unmounts. */
export function ScopeProvider(props: ScopeProviderProps): ReactNode {
  const { container, scope, onError, timeout, fallback, children } = props as OwningProps;
  const above = useContext(ScopeContext)?.scope;
  if (scope && (container ?? props.name ?? props.provide ?? onError ?? timeout) !== undefined) {
    throw invalid('`scope` goes with no prop but `fallback`', advise('lent'));
  }
  if (timeout !== undefined && !(typeof timeout === 'number' && timeout > 0)) {
    throw invalid('`timeout` is not a number above 0');
  }
  if (onError && typeof onError !== 'function') throw invalid('`onError` is not a function');
  const lease = useLease(container ? asNode(container, '`container`') : above, props);
  const [refreshes, refresh] = useReducer(increment, 0);
  if (lease) lease.refresh = refresh;
  const node = lease?.scope ?? asNode(scope, '`scope`');
  const value = useMemo(() => ({ scope: node, refreshes }), [node, refreshes]);
  const inScope = (content: ReactNode): ReactNode => (
    <ScopeContext value={value}>
      {content}
      {lease && <Tail lease={lease} />}
    </ScopeContext>
  );
  // The context is inside the boundary. React loses a change to one above it for what is in a
  // memoized sibling of a child that suspends.
  return fallback === undefined ? (
    inScope(children)
  ) : (
    <Suspense fallback={inScope(fallback)}>{inScope(children)}</Suspense>
  );
}

/** Comes after the children, so that it renders after them and is cleaned up after them. */
function Tail({ lease }: { lease: Lease }): null {
  lease.rendered = true;
  useEffect(() => {
    lease.effects++;
    return () => {
      lease.effects--;
      lease.settle();
    };
  }, [lease]);
  return null;
}
