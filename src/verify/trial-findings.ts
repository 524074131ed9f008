// What a trial shows beyond the edges that it adds to the graph.
import { ScopeError } from '../core/basics/scope-error.ts';
import { bindingOf, isNeeded, type Edge, type Node } from './graph.ts';
import type { Trial } from './trial.ts';
import type { VerifyWarning } from './types.ts';
import { warning } from './warnings.ts';

type Failing = ReadonlyMap<Node, Edge>;

/**
 * The nodes whose wiring looks right and which failed all the same: in every scope, or in one that
 * `uses` them.
 */
function unbuilt({ graph, wasBuilt }: Trial, failing: Failing): Node[] {
  const used = new Set(graph.entries.flatMap(({ edges }) => edges.map(({ to }) => to)));
  const built = new Set(graph.nodes.filter(wasBuilt).map(({ listing }) => listing));
  return graph.nodes.filter(
    (node) =>
      !failing.has(node) &&
      !wasBuilt(node) &&
      (used.has(node) || !graph.nodesOf(node.listing!).some(({ listing }) => built.has(listing))),
  );
}

/** The mistakes that no edge shows, such as `inject` after an `await`. Dependants do not repeat one. */
export function trialFaults(trial: Trial, failing: Failing): ScopeError[] {
  const faults = new Map<unknown, ScopeError>();
  for (const node of unbuilt(trial, failing)) {
    const { error } = trial.outcomeOf(node);
    const isCause = node.edges.filter(isNeeded).every(({ to }) => !to || trial.wasBuilt(to));
    if (!isCause || !(error instanceof ScopeError)) continue;
    const { key } = bindingOf(node);
    const message = `${key.name} could not be built. ${error.message}`;
    faults.set(key, error.path.length ? error : new ScopeError(error.code, message, [key.name]));
  }
  return [...faults.values()];
}

export function trialWarnings(trial: Trial, failing: Failing): VerifyWarning[] {
  const unseen = new Map(unbuilt(trial, failing).map((node) => [bindingOf(node), node]));
  return [...unseen].flatMap(([binding, node]) => {
    const { error } = trial.outcomeOf(node);
    const cause = error instanceof Error ? `${error.name}: ${error.message}` : String(error);
    const message = `${binding.key.name} could not be built (${cause}), so what it injects has not all been checked. Keys in \`values\` are undefined here: give it a sample or a fake in \`provide\`.`;
    return warning('unseen-inject', message, binding);
  });
}
