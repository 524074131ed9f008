// Finds the trace of a scope or of an instance, and writes to a container's log.
import type { BindingRecord, Instance, ScopeRecord } from '../../core/types/model.ts';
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
    const id = scope.isContainer ? 0 : ++journal.lastScopeId;
    const name = scope.isContainer ? 'container' : `${scope.name || 'scope'} #${id}`;
    scopes.set(scope, (trace = { id, name, parent, journal, builds: new Map(), version: 0 }));
  }
  return trace;
}

const newJournal = (): Journal => ({
  log: [],
  failures: [],
  bursts: [],
  untimed: 0,
  hasTimed: false,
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
      injectingMs: 0,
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
  const entries = entry.scope.journal.log;
  entries.push({ ...entry, id: nextId(), time: earlier ? undefined : Date.now() });
  if (entries.length > LOG_LIMIT) entries.shift();
}

export const logBuild = (verb: LogEntry['verb'], build: BuildTrace, earlier = false): void =>
  log({ verb, scope: build.scope, service: build.service, build }, earlier);

export function changed(scope: ScopeTrace): void {
  const { journal } = scope;
  scope.version = ++journal.version;
  for (const listener of journal.listeners) listener();
}
