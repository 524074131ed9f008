// What the recorder remembers. It is all text and numbers, so none of it can keep an instance alive.
// A `time` is by the clock, for showing. An `…At` is by `performance.now()`, for measuring.

/** A scope, during its life and after it. */
export interface ScopeTrace {
  /** Rises with each scope of one container. */
  readonly id: number;
  readonly name: string;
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
  replacedBy?: ScopeTrace;
  /** Set once its disposal has begun. */
  closing?: { readonly why: string; readonly at: number };
  /** How long its disposal took, once that has ended. */
  closedIn?: number;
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

/** One build of a binding, and the disposal of what it built. */
export interface BuildTrace {
  readonly id: number;
  readonly service: string;
  readonly lifetime: string;
  readonly binding: number;
  readonly scope: ScopeTrace;
  /** The build that asked for it. */
  readonly asker: BuildTrace | undefined;
  state: 'building' | 'built' | 'failed' | 'cancelled' | 'disposing' | 'disposed';
  /** Its own failure, or that of the dependency which it failed through. */
  failure?: Failure;
  /** Absent in production, and if it began before the recording did. */
  beganAt?: number;
  calledAt?: number;
  returnedAt?: number;
  endedAt?: number;
  /** Whether its factory gave a promise. */
  loads?: boolean;
  /** The time that its own code spent building what it injects. */
  injectingMs: number;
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
  hasTimed: boolean;
  lastScopeId: number;
  /** Rises with every event. */
  version: number;
  /** They may be called during a render. */
  readonly listeners: Set<() => void>;
}
