import type { ReactNode } from 'react';
import type { Bindings, Scope, ScopeName } from '../../core/types/types.ts';

interface CommonProps {
  readonly children?: ReactNode;
  /** Shown while children suspend. Without it the provider adds no Suspense boundary. */
  readonly fallback?: ReactNode;
}

export interface OwningProps extends CommonProps {
  /** The parent of the new scope. By default, the nearest provider's scope. */
  readonly container?: Scope | undefined;
  /** Matched by `scoped(key, { in: name })`. */
  readonly name?: ScopeName | undefined;
  /** Bindings for this subtree. Other bindings or values replace the scope. */
  readonly provide?: Bindings | undefined;
  /** Disposes the scope when it aborts, such as the signal of a request on a server. */
  readonly signal?: AbortSignal | undefined;
  /**
   * The longest, in milliseconds, that pending actions and holds may delay the scope's disposal. By
   * default there is no limit. With 0 the scope ends at once, as sign-out needs.
   */
  readonly grace?: number | undefined;
  /** Takes errors of disposers and of `start`. By default they go to the provider above, then to `reportError`. */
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
