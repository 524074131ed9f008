// What the recorder remembers. It is all text and numbers, so none of it can keep an instance alive.
// A `time` is by the clock, for showing. An `…At` is by `performance.now()`, for measuring.

/** A scope, during its life and after it. */
export interface ScopeTrace {
  /** Rises with each scope of one container. */
  readonly id: number;
  /** Such as `page #3`. A job or a family adds to it just after the scope is made. */
  name: string;
  /** Set for the scopes that the library makes for its own use, which are never shown. */
  readonly isInternal: boolean;
  /** What it was made for, if the library made it to run something of the app's. */
  purpose?: Purpose;
  readonly parent: ScopeTrace | undefined;
  readonly journal: Journal;
  /** The last build of each binding that it owns, by the binding's number. */
  readonly builds: Map<number, BuildTrace>;
  /** The journal's version at the last event in this scope. */
  version: number;
  /** Absent if it was opened before the recording began. */
  opened?: Origin;
  /** The component that renders its provider, or that calls `useOwned`. */
  component?: string | undefined;
  replaces?: Replacement;
  replacedBy?: ScopeTrace | undefined;
  /** The jobs that repeat in children of this scope. */
  repeating?: Set<Repetition>;
  /** Set if its disposal was asked for while a hold delayed it. */
  postponed?: { readonly why: string; readonly time: number };
  /** Set once its disposal has begun. */
  closing?: { readonly why: string; readonly at: number };
  /** How long its disposal took, once that has ended. */
  closedIn?: number;
}

export type Purpose =
  | { readonly kind: 'action' | 'dialog' }
  | { readonly kind: 'job'; readonly caller: string }
  | { readonly kind: 'repeated job'; readonly repetition: Repetition };

/** One call of `repeat`. */
export interface Repetition {
  readonly every: number;
  name: string;
  runs: number;
  lastRun?: ScopeTrace;
}

/** When something was made, and by which of the app's functions. */
export interface Origin {
  readonly time: number;
  readonly frames: readonly string[];
}

export interface Replacement {
  /** The name of the scope before. A link would keep every scope before that one too. */
  readonly name: string;
  readonly why: string;
  /** Whether the cause was another parent. */
  readonly newParent: boolean;
  /** How many scopes the provider has replaced so far. */
  readonly count: number;
}

/**
 * What a build spends its time on: its dependencies, its constructor or its factory up to the first
 * `await`, the rest of an async factory, and its `init`.
 */
export type Step = 'deps' | 'build' | 'load' | 'init';

/** One build of a binding, and the disposal of what it built. */
export interface BuildTrace {
  readonly id: number;
  readonly service: string;
  readonly lifetime: string;
  readonly binding: number;
  readonly scope: ScopeTrace;
  /** The build that asked for it. */
  readonly asker: BuildTrace | undefined;
  state: 'building' | 'built' | 'failed' | 'cancelled' | 'disposed';
  /** Its own failure, or that of the dependency which it failed through. */
  failure?: Failure;
  /** Absent in production, and if it began before the recording did. */
  beganAt?: number;
  endedAt?: number;
  /** The step that it is in, and since when. */
  step: Step;
  stepAt?: number;
  /** The milliseconds of each step, without the present stretch of the one that it is in. */
  readonly spent: Partial<Record<Step, number>>;
  /** Whether its own code is on the call stack. */
  isRunning: boolean;
  /** The loads that `inject` has met. Each made its code run once more. */
  readonly waitedFor: string[];
  /** Set if its instance is disposed early, because this build or one that asked for it has failed. */
  isDiscarded?: boolean;
  /** Whether the promise of its disposer, or of the clean-up of its `start`, is pending. */
  isReleasing?: boolean;
  disposingAt?: number | undefined;
  disposeMs?: number;
}

export interface Failure {
  readonly id: number;
  readonly service: string;
  readonly scope: ScopeTrace;
  readonly step: 'resolve' | 'build' | 'start' | 'dispose';
  /** The error and its causes. */
  readonly message: string;
  readonly frames: readonly string[];
  /** From the service that was asked for to the fault. */
  readonly path: readonly string[];
  /** The services off that path that failed with it. */
  readonly others: Set<string>;
  /** Absent if no build could begin. */
  readonly binding: number | undefined;
  time: number;
  count: number;
}

export interface LogEntry {
  readonly id: number;
  /** Absent if it happened before the recording began. */
  readonly time: number | undefined;
  readonly verb: 'opened' | 'built' | 'failed' | 'disposed' | 'released' | 'replaced' | 'closed';
  readonly scope: ScopeTrace;
  /** Absent if it happened to the scope itself. */
  readonly service?: string;
  readonly build?: BuildTrace | undefined;
  readonly why?: string;
}

/** Builds that followed one another without a pause, such as those of the start-up. */
export interface Burst {
  readonly id: number;
  readonly time: number;
  readonly isStartUp: boolean;
  readonly builds: BuildTrace[];
  /** How many more builds it had than are kept. */
  leftOut: number;
  /** When a build last began or ended in it. */
  activeAt: number;
}

/** All that is remembered of one container. The lists are oldest first. */
export interface Journal {
  readonly log: LogEntry[];
  readonly failures: Failure[];
  readonly bursts: Burst[];
  /** How many services were built and not timed. */
  untimed: number;
  /** Whether any build has begun, timed or not. */
  hasBuilt: boolean;
  /** Whether a provider has put one of the scopes on screen. */
  hasCommitted: boolean;
  lastScopeId: number;
  /** Rises with every event. */
  version: number;
  /** They may be called during a render. */
  readonly listeners: Set<() => void>;
}
