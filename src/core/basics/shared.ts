// A server or a page may load this package several times: as ESM and as CommonJS, or once per
// bundle. Copies of one build keep their state and their classes here, and so act as one.
import type { Instance, Observer, ScopeRecord } from '../types/model.ts';

/**
 * The version in package.json, as a test checks. The build puts its own id after the `+`, because two
 * builds of one version, such as two installs from git, cannot read each other's records.
 */
export const VERSION = '0.3.0+source';

const everythingShared = ((globalThis as Record<symbol, Record<string, unknown>>)[
  Symbol.for('scopewell@' + VERSION)
] ??= {});

/** What the first copy of this build passed under this name. */
export const share = <T>(name: string, value: T): T => (everythingShared[name] ??= value) as T;

/** One empty list for all that have nothing to list. Nothing is ever added to it. */
export const NONE: never[] = [];

interface State {
  /** Has the innermost build that is running. Whoever sets that restores it, also after a throw. */
  running: { build: Instance | undefined };
  /** The owners of the disposers that are running, outermost first. */
  readonly disposing: ScopeRecord[];
  /** How many keys have been given a hash. */
  keyCount: number;
  /** How many bindings have been made. */
  bindingCount: number;
  /** How many disposable objects `value()` has been given. */
  valueCount: number;
  /** Set while a tool is listening. */
  observer: Observer | undefined;
  /** Gives nothing if the ambient scope is fit for a service's own code. Set once the app has used one. */
  isolation: ((instance: Instance) => Isolate | undefined) | undefined;
  /** Ties a function to the ambient scope of this moment. It is set together with `isolation`. */
  keepAmbient?: <T>(work: () => T) => () => T;
}

/** Runs a service's own code with its owner as the ambient scope. */
type Isolate = <T>(instance: Instance, run: (instance: Instance) => T) => T;

export const state: State = /* @__PURE__ */ share('state', {
  running: { build: undefined },
  disposing: [],
  keyCount: 0,
  bindingCount: 0,
  valueCount: 0,
  observer: undefined,
  isolation: undefined,
});
