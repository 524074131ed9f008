// Keeps each failure once, with the service at fault. Those that fail through it only point to it.
import { isObject } from '../../core/basics/kinds.ts';
import { ScopeError } from '../../core/basics/scope-error.ts';
import type { BindingRecord, Instance, ScopeRecord } from '../../core/types/model.ts';
import type { BuildTrace, Failure } from './model.ts';
import { framesOf } from './stacks.ts';
import { buildOf, log, logBuild, nextId, pathOf, traceOf } from './traces.ts';

const FAILURE_LIMIT = 50;
const MOST_CAUSES = 3;

interface Thrown {
  readonly failure: Failure;
  /** Builds with a higher id began after it was thrown, and so cannot have failed through it. */
  readonly id: number;
}

const thrownObjects = /* @__PURE__ */ new WeakMap<object, Thrown>();
let lastPrimitive: (Thrown & { readonly error: unknown }) | undefined;

/** A failed build is not kept by its owner, so the tree learns of it here. */
const failedBindings = /* @__PURE__ */ new WeakMap<ScopeRecord, Set<BindingRecord>>();

export const failedIn = (scope: ScopeRecord): Iterable<BindingRecord> =>
  failedBindings.get(scope) ?? [];

export const forgetFailed = ({ owner, binding }: Instance): void =>
  void failedBindings.get(owner)?.delete(binding);

export function noteBuildFailure(instance: Instance, error: unknown): void {
  const { owner, binding } = instance;
  const build = buildOf(instance);
  failedBindings.set(owner, (failedBindings.get(owner) ?? new Set()).add(binding));
  const earlier = isObject(error)
    ? thrownObjects.get(error)
    : Object.is(lastPrimitive?.error, error) && lastPrimitive;
  if (earlier && earlier.id > build.id && earlier.failure.binding !== build.binding) {
    build.failure = earlier.failure;
    if (!build.failure.path.includes(build.service)) build.failure.others.add(build.service);
    return;
  }
  const thrown = { failure: noteFailure(build, 'build', error), id: nextId() };
  if (isObject(error)) thrownObjects.set(error, thrown);
  else lastPrimitive = { ...thrown, error };
}

export function noteFailure(build: BuildTrace, step: Failure['step'], error: unknown): Failure {
  const { service, scope, binding } = build;
  let path: readonly string[] = pathOf(build);
  // The container's own errors go one step further, to the key that it could not give.
  if (step === 'build' && error instanceof ScopeError && error.path.length > path.length) {
    path = error.path;
  }
  logBuild('failed', build);
  return (build.failure = keep({ service, scope, binding, step, path }, error));
}

/** A key was asked for, and no build could begin. */
export function noteRefusal(record: ScopeRecord, service: string, error: ScopeError): void {
  const scope = traceOf(record);
  const fault = { service, scope, binding: undefined, step: 'resolve', path: [service] } as const;
  if (keep(fault, error).count === 1) log({ verb: 'failed', scope, service });
}

type Fault = Pick<Failure, 'service' | 'scope' | 'binding' | 'step' | 'path'>;

/** A failure that comes again is counted, so that a retry loop does not push the others out. */
function keep(fault: Fault, error: unknown): Failure {
  const { failures } = fault.scope.journal;
  const { message, frames } = describe(error);
  const index = failures.findIndex(
    (known) =>
      known.scope === fault.scope &&
      known.binding === fault.binding &&
      known.step === fault.step &&
      known.message === message &&
      known.path.join() === fault.path.join(),
  );
  const failure: Failure =
    index < 0
      ? { ...fault, id: nextId(), message, frames, others: new Set(), time: 0, count: 0 }
      : failures.splice(index, 1)[0]!;
  failure.time = Date.now();
  failure.count++;
  if (failures.push(failure) > FAILURE_LIMIT) failures.shift();
  return failure;
}

/** Anything can be thrown, also what refuses to be read. */
function describe(error: unknown): Pick<Failure, 'message' | 'frames'> {
  try {
    const texts = [];
    let at = error;
    do texts.push(textOf(at));
    while (texts.length <= MOST_CAUSES && (at = (at as Error | undefined)?.cause) !== undefined);
    // The stack of the container's own errors begins inside the container.
    const frames = error instanceof ScopeError ? [] : framesOf((error as Error | undefined)?.stack);
    return { message: texts.join('\nCaused by '), frames };
  } catch {
    return { message: 'A value that cannot be read', frames: [] };
  }
}

function textOf(error: unknown): string {
  if (!isObject(error)) return String(error);
  const { name, message, status } = error as Record<string, unknown>;
  if (typeof message === 'string')
    return typeof name === 'string' ? `${name}: ${message}` : message;
  // A router's loader throws a `Response`.
  return typeof status === 'number' ? `Status ${status}` : 'An object that has no message';
}
