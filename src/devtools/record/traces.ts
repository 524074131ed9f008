// Finds the trace of a scope or of an instance, and writes to a container's log.
import type { BindingRecord, Instance, ScopeRecord } from '../../core/types/model.ts';
import { isFamilyHolder, isForFailedBuild } from '../internals.ts';
import { labelOf, lifetimeOf } from '../labels.ts';
import type { BuildTrace, Journal, LogEntry, ScopeTrace } from './model.ts';

const LOG_LIMIT = 200;

const scopes = /* @__PURE__ */ new WeakMap<ScopeRecord, ScopeTrace>();
const builds = /* @__PURE__ */ new WeakMap<Instance, BuildTrace>();
const numbers = /* @__PURE__ */ new WeakMap<BindingRecord, number>();
let lastId = 0;

export const nextId = (): number => ++lastId;

export function numberOf(binding: BindingRecord): number {
  if (!numbers.has(binding)) numbers.set(binding, nextId());
  return numbers.get(binding)!;
}

export const hasTrace = (scope: ScopeRecord): boolean => scopes.has(scope);

export function traceOf(scope: ScopeRecord): ScopeTrace {
  let trace = scopes.get(scope);
  if (!trace) {
    const parent = scope.parent && traceOf(scope.parent);
    const journal = parent?.journal ?? newJournal();
    const isInternal = isFamilyHolder(scope) || isForFailedBuild(scope);
    const id = scope.isContainer || isInternal ? 0 : ++journal.lastScopeId;
    const name = scope.isContainer ? 'container' : `${scope.name || 'scope'} #${id}`;
    trace = { id, name, isInternal, parent, journal, builds: new Map(), version: 0 };
    scopes.set(scope, trace);
  }
  return trace;
}

const newJournal = (): Journal => ({
  log: [],
  failures: [],
  bursts: [],
  untimed: 0,
  hasBuilt: false,
  hasCommitted: false,
  lastScopeId: 0,
  version: 0,
  listeners: new Set(),
});

export function buildOf(instance: Instance): BuildTrace {
  let build = builds.get(instance);
  if (!build) {
    const { binding, owner, asker } = instance;
    build = {
      id: nextId(),
      service: labelOf(binding),
      lifetime: lifetimeOf(binding),
      binding: numberOf(binding),
      scope: traceOf(owner),
      asker: asker && buildOf(asker),
      state: 'building',
      step: 'deps',
      spent: {},
      isRunning: false,
      waitedFor: [],
    };
    builds.set(instance, build);
    build.scope.builds.set(build.binding, build);
  }
  return build;
}

/** The services from the one that was asked for down to this one. */
export function pathOf(build: BuildTrace): string[] {
  const path = [];
  for (let at: BuildTrace | undefined = build; at; at = at.asker) path.unshift(at.service);
  return path;
}

export function log(entry: Omit<LogEntry, 'id' | 'time'>, earlier = false): void {
  if (entry.scope.isInternal) return;
  const entries = entry.scope.journal.log;
  entries.push({ ...entry, id: nextId(), time: earlier ? undefined : Date.now() });
  if (entries.length > LOG_LIMIT) entries.shift();
}

export const logBuild = (verb: LogEntry['verb'], build: BuildTrace, earlier = false): void =>
  log({ verb, scope: build.scope, service: build.service, build }, earlier);

/** Takes a scope's entries out of the log, unless one of them is a failure. */
export function dropFromLog(scope: ScopeTrace): void {
  const entries = scope.journal.log;
  if (entries.some((entry) => entry.scope === scope && entry.verb === 'failed')) return;
  entries.splice(0, Infinity, ...entries.filter((entry) => entry.scope !== scope));
}

export function changed(scope: ScopeTrace): void {
  const { journal } = scope;
  scope.version = ++journal.version;
  for (const listener of journal.listeners) listener();
}
