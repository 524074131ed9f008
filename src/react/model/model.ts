// The records of the React adapter. docs/architecture.md has the state machine that they follow.
import type { Context } from 'react';
import type { Timer } from '../../core/basics/timer.ts';
import type { AnyKey } from '../../core/types/keys.ts';
import type { BindingRecord, Host, ScopeRecord } from '../../core/types/model.ts';
import type { Scope } from '../../core/types/types.ts';
import type { Fiber, Tree } from './react-internals.ts';

/** What one render of a provider, or of `useOwned`, asks of its scope. */
export interface ScopeProps {
  readonly parent: ScopeRecord | undefined;
  /** That of the nearest provider above, which is not the parent's if that was passed in or lent. */
  outer: RenderScope | undefined;
  readonly name?: string | undefined;
  /** For `useOwned`: the key that the scope is for. */
  readonly ownedKey?: AnyKey;
  bindings: readonly BindingRecord[];
  readonly signal?: AbortSignal | undefined;
  readonly timeout: number;
  readonly grace?: number | undefined;
  /** How many bindings the app had made by this render. An inline one of the next comes after those. */
  bindingCount: number;
  readonly onError?: ((error: unknown) => void) | undefined;
  /** A scope made elsewhere, which the provider uses in place of making one. */
  readonly lent?: ScopeRecord | undefined;
  /** The same object when StrictMode repeats a render, and another when React retries it. */
  renderId: unknown;
}

/** One mount of a provider or of `useOwned`. Before its first commit, React makes one per attempt. */
export interface Mount {
  /** Where it is in React's tree. That is unknown on a server, and if React's internals have changed. */
  fiber?: Fiber | undefined;
  tree?: Tree | undefined;
  onServer?: boolean | undefined;
  /** The place of a mount that has no fiber. */
  place?: Place;
  /** Which of its component's hooks it is. */
  hookIndex?: number;
  /** The scope that it has on screen. */
  shown?: RenderScope | undefined;
  /** The scopes that it had on screen before, and that had not ended when it last took a new one. */
  replaced?: RenderScope[];
  /** How many passive effects hold its scopes. With none it has unmounted, or Activity hides it. */
  effects: number;
  /** How often its passive effect has run for its newest context, and so after all the cleanups of that commit. */
  effectRuns: number;
  /** Whether it has to commit once without its children, as hidden ones keep a scope with no grace open. */
  evicts?: boolean;
  /** Whether it cannot find its scope again on retries, and so has to commit without its children. */
  commitsFirst?: boolean;
  /** The context for class components that a provider renders, if it has one. */
  forClasses?: Context<Scope | undefined> | false;
  /** Renders it again. */
  forceUpdate?(): void;
}

/** `waiting` for a commit, `committed`, `leaving` once React is done with it, and then `ended`. */
export type Phase = 'waiting' | 'committed' | 'leaving' | 'ended';

/** A scope that a later one may have to wait for: that of a render, or that of a family. */
export interface Predecessor {
  readonly scope: ScopeRecord;
  phase: Phase;
  /** Those of the last commit, or before one, of the last render. */
  props: ScopeProps;
  readonly tree: Tree | undefined;
  readonly placeHash: number | undefined;
  /** For a family's holder: the family's scope, which is what it stands for. */
  standsFor?: Predecessor;
  /** While it is on its way out: the list of predecessors that it is in, and who waits for it. */
  line?: Predecessor[];
  successors?: Set<RenderScope> | undefined;
  /** Set if it was replaced while Suspense hid components that still use it. */
  hidden?: HiddenUsers | undefined;
}

/** A scope that a render made, from that render until the unmount or the timeout that ends it. */
export interface RenderScope extends Host, Predecessor {
  mount: Mount;
  /** What a provider hands to its hooks. A new object makes React render them again. */
  context?: ProviderContext | undefined;

  /** Until its commit: the bindings of the attempt that made it. */
  listed: readonly BindingRecord[];

  readonly onServer: boolean | undefined;
  /** While it waits: where a retry finds it. */
  place: Place | undefined;
  /** When a render first asked for it, or for a scope at its place that has since timed out. */
  askedAt: number | undefined;
  /** How long it waits for a commit. Both are set when its timeout first starts. */
  commitWaitMs: number;
  timer: Timer | undefined;
  /** Makes React retry the renders that wait for a load in it. */
  wakers: Set<() => void> | undefined;

  /** Whether the next `advance` looks at it. */
  isDue: boolean;
  /** How many insertion effects hold it. Only an unmount or a replacement cleans those up. */
  insertions: number;
  /** How many passive effects hold it. StrictMode and Activity clean those up too. */
  effects: number;
  /** Whether a passive effect has ever held it. */
  wasVisible: boolean;
  /** Whether it took the place of another on screen. */
  replaces: boolean;
  /** If so: the fallbacks that hid mounted children inside its mount right after that commit. */
  fallbacks?: Fiber[] | undefined;
  /** If so: the load after which it last had its users rendered again. */
  lastLoad?: Promise<void> | undefined;
  /**
   * What is on screen elsewhere and uses its scope, such as a dialog. Each is called when the mount
   * has gone, and the scope stays until each has taken itself out of this set.
   */
  dependents?: Set<() => void>;
}

/** The components that keep a replaced scope open, because their effects have not been cleaned up. */
export interface HiddenUsers {
  /** The boundaries that hid them. */
  readonly boundaries: Fiber[];
  /** How often that has been checked on a timer. */
  checks: number;
  /** Once all are shown again: the `effectRuns` of the mount at that moment. */
  shownAt?: number | undefined;
}

export interface ProviderContext {
  readonly renderScope: RenderScope;
}

/** One position in a React tree, with the scopes of the uncommitted renders there. */
export interface Place {
  readonly hash: number;
  waiting: readonly RenderScope[];
  /** The `askedAt` of a scope that timed out here. */
  askedAt?: number | undefined;
  /** How many scopes were made here in a row, with no retry finding one again. */
  misses: number;
  /** How many of those were made just after a load had ended, which was therefore wasted. */
  wastedLoads: number;
  loadEnded?: boolean;
}
