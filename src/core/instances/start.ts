// Runs the `start` option. Building never does: whoever asked for a result passes it on to here,
// at once outside React and after the commit inside it.
import { asCommitted } from '../basics/ancestry.ts';
import { inputsOf } from '../basics/kinds.ts';
import { isThenable } from '../basics/methods.ts';
import { ignore, report } from '../basics/report.ts';
import { state } from '../basics/shared.ts';
import { inDevelopment } from '../dev/development.ts';
import type { Gate, Instance, Result, ScopeRecord } from '../types/model.ts';
import { releaseLate } from './disposal.ts';

/** Starts a result and its inputs, once they have loaded and every scope around `scope` is live. */
export function startWhenLive(scope: ScopeRecord, result: Result): void {
  // A chain of `lazy` services can be deeper than the call stack, so this keeps a stack of its own.
  const steps: Step[] = [() => planStart(scope, result, steps)];
  for (let step; (step = steps.pop());) step();
}

type Step = () => unknown;

/** Adds the steps that start a result, so that those of its inputs are taken first. */
function planStart(scope: ScopeRecord, result: Result, steps: Step[]): void {
  if (result.pending) return void result.pending.then(() => startWhenLive(scope, result), ignore);
  inDevelopment((dev) => dev.beforeStart(scope, result));
  if (!result.unstarted || scope.disposed) return;
  const gate = closedGateAround(scope);
  if (gate) return void (gate.toStart ??= new Set()).add(result);
  result.unstarted = false;
  const instance = result as Instance;
  if (instance.binding?.start)
    steps.push(() => instance.owner.disposed || runStart(instance, scope));
  // An input that is still loading starts for this instance, even if the asker has gone by then.
  for (const input of inputsOf(result).reverse()) {
    steps.push(() => planStart(instance.owner ?? scope, input, steps));
  }
}

/** The nearest gate, of `scope` or above, that keeps its services from starting. */
export function closedGateAround(scope: ScopeRecord): Gate | undefined {
  for (let at: ScopeRecord | undefined = scope; at; at = at.parent) {
    const gate = at.host ?? at.gate;
    if (gate && !gate.live) return gate;
  }
  return undefined;
}

/** Makes the gate of `scope` live, and passes on the results that waited at it. */
export function openGate(gate: Gate, scope: ScopeRecord): void {
  const { toStart } = gate;
  gate.live = true;
  gate.toStart = undefined;
  toStart?.forEach((result) => startWhenLive(scope, result));
}

function runStart(instance: Instance, askedIn: ScopeRecord): void {
  const { owner, binding, value } = instance;
  const callStart = (): unknown => {
    const returned = asCommitted(askedIn, binding.start!)(value);
    return isThenable(returned) ? Promise.resolve(returned) : returned;
  };
  const fail = (error: unknown): void => {
    inDevelopment((dev) => dev.tell('failToStart', instance, error));
    report(owner, error);
  };
  const run = (cleanUp: unknown): unknown => typeof cleanUp === 'function' && cleanUp();
  try {
    const isolate = state.isolation?.(instance);
    const returned = isolate ? isolate(instance, callStart) : callStart();
    const later = isThenable(returned) && returned.then(undefined, fail);
    instance.cleanUp = () => (later ? later.then(run) : run(returned));
    // `start` disposed its scope before returning its clean-up, so run that now.
    if (owner.ended) releaseLate(instance);
  } catch (error) {
    fail(error);
  }
}
