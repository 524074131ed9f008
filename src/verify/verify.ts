import { checkOptions } from '../core/basics/options.ts';
import { ignore, report } from '../core/basics/report.ts';
import { invalid, type ScopeError } from '../core/basics/scope-error.ts';
import { flatten } from '../core/bindings/bindings.ts';
import { disposeAndReport, disposeScope } from '../core/instances/disposal.ts';
import { createScopeRecord } from '../core/scopes/create-scope.ts';
import { scopeRecordOf } from '../core/scopes/scope.ts';
import type { ScopeRecord } from '../core/types/model.ts';
import type { Bindings, Scope } from '../core/types/types.ts';
import { walk } from './cycles.ts';
import { findFailing, findFaults } from './faults.ts';
import { Graph } from './graph.ts';
import { withOptionalCaptives } from './optional-captives.ts';
import { Scopes } from './scopes.ts';
import { runTrial } from './trial.ts';
import { trialFaults, trialWarnings } from './trial-findings.ts';
import { VerifyError, type VerifyOptions, type VerifyWarning } from './types.ts';
import { unseenInjects } from './unseen.ts';
import { findWarnings } from './warnings.ts';

/**
 * Also checks what services `inject`, by building each in throwaway scopes and disposing them.
 * Constructors, factories and disposers really run; `start` never does.
 */
export function verify(
  bindings: Bindings,
  options: VerifyOptions & { readonly build: true },
): Promise<VerifyWarning[]>;
/**
 * Checks a container and the scopes that the app declares, without building anything. Throws one
 * `VerifyError` that lists every fault; otherwise returns the warnings. Pass the bindings in place
 * of the container to keep eager services from starting.
 */
export function verify(container: Scope | Bindings, options?: VerifyOptions): VerifyWarning[];
export function verify(
  container: Scope | Bindings,
  options: VerifyOptions & { readonly build?: boolean } = {},
): VerifyWarning[] | Promise<VerifyWarning[]> {
  checkOptions(options, ['scopes', 'captiveTransients', 'build'], 'verify()');
  if (options.build) return verifyByBuilding(container, options);
  const root = Array.isArray(container)
    ? throwawayRoot(container)
    : scopeRecordOf(container, 'The first argument of verify()');
  const scopes = new Scopes(root);
  try {
    scopes.declare(root, options.scopes);
    const graph = withOptionalCaptives(new Graph(scopes), scopes);
    const order = walk(graph);
    throwIfAny(findFaults(graph, scopes, order));
    return findWarnings(graph, scopes, order, options, unseenInjects(graph));
  } finally {
    scopes.dispose();
    if (Array.isArray(container)) disposeAndReport(root);
  }
}

async function verifyByBuilding(
  bindings: Scope | Bindings,
  options: VerifyOptions,
): Promise<VerifyWarning[]> {
  if (!Array.isArray(bindings)) {
    throw invalid(
      'verify() with `build` takes an array of bindings',
      'It builds in a container of its own, so that yours stays as it is.',
    );
  }
  const root = throwawayRoot(bindings);
  // Nothing starts below a host that is not live, not even what a service asks of its scope by hand.
  root.host = {
    live: false,
    toStart: undefined,
    reportError: (error) => report(undefined, error),
    onEnd: ignore,
  };
  let warnings: VerifyWarning[];
  try {
    const scopes = new Scopes(root);
    scopes.declare(root, options.scopes);
    const trial = await runTrial(scopes);
    const { graph } = trial;
    const order = walk(graph);
    const failing = findFailing(graph, order);
    throwIfAny([...findFaults(graph, scopes, order), ...trialFaults(trial, failing)]);
    warnings = findWarnings(graph, scopes, order, options, trialWarnings(trial, failing));
  } catch (error) {
    // A disposer's failure must not hide the faults.
    await disposeScope(root).catch((failure) => report(root, failure));
    throw error;
  }
  await disposeScope(root);
  return warnings;
}

const throwawayRoot = (bindings: Bindings): ScopeRecord =>
  createScopeRecord(undefined, undefined, flatten(bindings), true);

function throwIfAny([first, ...rest]: ScopeError[]): void {
  if (first) throw new VerifyError([first, ...rest]);
}
