import { checkWork } from '../ambient/ambient.ts';
import { isCancellation } from '../ambient/cancellation.ts';
import { reasonOf } from '../core/basics/abort-reason.ts';
import { chainOf, isWithin } from '../core/basics/ancestry.ts';
import { isKeptInstance, nameOf } from '../core/basics/kinds.ts';
import { checkOptions } from '../core/basics/options.ts';
import { ignore } from '../core/basics/report.ts';
import { fault, invalid } from '../core/basics/scope-error.ts';
import { valueBinding } from '../core/bindings/bindings.ts';
import { inDevelopment } from '../core/dev/development.ts';
import { ask } from '../core/instances/get.ts';
import { find, ownerOf } from '../core/lookup/listings.ts';
import { publicBinding } from '../core/lookup/public-binding.ts';
import { scopeRecordOf } from '../core/scopes/scope.ts';
import type { AnyKey } from '../core/types/keys.ts';
import type { Instance, Result, ScopeRecord } from '../core/types/model.ts';
import type { Binding, Scope, ScopeName } from '../core/types/types.ts';
import { withInputs } from '../graph/needs.ts';
import { asKey } from '../graph/relationship.ts';
import { runJob, type JobScopeOptions } from './run-job.ts';

/** What `detach` takes. `name` and `provide` are those of the job's scope. */
export interface DetachOptions extends JobScopeOptions {
  /** The keys whose values the job takes along from the caller's scope, such as the user. */
  readonly carry?: readonly AnyKey[] | undefined;
  /** The name of the scope that the job ends with at the latest. By default that is the container. */
  readonly in?: ScopeName | undefined;
}

/** The promise of a detached job's result. */
export interface Job<T> extends Promise<T> {
  /** Disposes the job's scope, which aborts its signal. */
  readonly cancel: () => void;
}

/**
 * Runs work that outlives its caller, in a new scope under the container or under the nearest scope
 * named `in`. If the job fails because it was cancelled, only a caller who awaits it gets the error.
 */
export function detach<T>(
  scope: Scope,
  work: (scope: Scope) => T,
  options?: DetachOptions,
): Job<Awaited<T>> {
  const cancelling = new AbortController();
  let parent: ScopeRecord | undefined;

  async function run(): Promise<Awaited<T>> {
    const caller = scopeRecordOf(scope, 'The first argument of detach()');
    checkWork(work, 'detach');
    checkOptions(options, ['carry', 'in', 'name', 'provide'], 'detach()');
    const { carry = [], in: within, name, provide } = options ?? {};
    if (!Array.isArray(carry as unknown)) throw invalid('`carry` is not an array of keys');
    const above = (parent = parentFor(caller, within));
    const keys = carry.map((key) => asKey(key, 'detach'));
    const results = keys.map((key) => ask(caller, key));
    const loads = results.flatMap(({ pending }) => pending ?? []);
    if (loads.length) await Promise.all(loads);
    if (cancelling.signal.aborted) throw reasonOf(cancelling.signal, 'The job was cancelled.');
    const carried = keys.map((key, i) => carriedValue(key, results[i]!, above));
    inDevelopment((dev) => dev.tell('job', above, { work, caller }));
    return runJob(above, work, { name, provide: [carried, provide] }, cancelling.signal);
  }

  const job: Promise<Awaited<T>> = run().catch((error: unknown) => {
    if ((cancelling.signal.aborted || parent?.disposed) && isCancellation(error)) job.catch(ignore);
    throw error;
  });
  return Object.assign(job, { cancel: () => cancelling.abort() });
}

function parentFor(caller: ScopeRecord, name: string | undefined): ScopeRecord {
  const parent =
    name === undefined ? caller.root : chainOf(caller).find((each) => each.name === name);
  if (parent) return parent;
  throw fault('no-scope', `No scope named "${name}" is around the caller of detach()`);
}

/** Binds a key to what the caller got, unless that, or anything it was made from, ends before `parent`. */
function carriedValue(key: AnyKey, result: Result, parent: ScopeRecord): Binding | undefined {
  // The job's own lookup gives the same instance, and binding it again would decorate it twice.
  const listing = find(parent, key);
  if (
    isKeptInstance(result) &&
    listing?.binding === result.binding &&
    ownerOf(listing, parent) === result.owner
  ) {
    return undefined;
  }
  for (const each of withInputs([result])) {
    const { binding, owner, disposer } = each as Partial<Instance>;
    const endsWith = disposer || binding?.start ? owner : each.tiedTo;
    if (!endsWith || isWithin(parent, endsWith)) continue;
    throw fault(
      'captive',
      `A detached job would keep ${nameOf(key)} past its scope`,
      'Carry the plain values that it is made from, or pass `in` with the name of its scope.',
      [...new Set([key, binding?.key ?? key])].map(nameOf),
    );
  }
  return publicBinding(valueBinding(key, result.value));
}
