import { flatten } from '../core/bindings.ts';
import { checkOptions } from '../core/checks.ts';
import { createScopeRecord } from '../core/create-scope.ts';
import { disposeAndReport } from '../core/disposal.ts';
import { scopeRecordOf } from '../core/scope.ts';
import type { Bindings, Scope } from '../core/types.ts';
import { walk } from './cycles.ts';
import { findFaults } from './faults.ts';
import { Graph } from './graph.ts';
import { Scopes } from './scopes.ts';
import { VerifyError, type VerifyOptions, type VerifyWarning } from './types.ts';
import { findWarnings } from './warnings.ts';

/**
 * Checks a container and the scopes that the app declares, without building anything. Throws one
 * `VerifyError` that lists every fault; otherwise returns the warnings. Pass the bindings in place
 * of the container to keep eager services from starting.
 */
export function verify(container: Scope | Bindings, options: VerifyOptions = {}): VerifyWarning[] {
  checkOptions(options, ['scopes', 'captiveTransients'], 'verify()');
  const root = Array.isArray(container)
    ? createScopeRecord(undefined, undefined, flatten(container), true)
    : scopeRecordOf(container, 'The first argument of verify()');
  const scopes = new Scopes(root);
  try {
    scopes.declare(root, options.scopes);
    const graph = new Graph(scopes);
    const order = walk(graph);
    const [first, ...rest] = findFaults(graph, scopes, order);
    if (first) throw new VerifyError([first, ...rest]);
    return findWarnings(graph, scopes, order, options);
  } finally {
    scopes.dispose();
    if (Array.isArray(container)) disposeAndReport(root);
  }
}
