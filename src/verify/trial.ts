// Builds every service in the stand-in scopes, as only a running constructor shows what it injects.
import { ScopeError } from '../core/basics/scope-error.ts';
import { instanceOf } from '../core/instances/resolve.ts';
import type { Listing, ScopeRecord } from '../core/types/model.ts';
import { Graph, type Node, type WasBuilt } from './graph.ts';
import { withOptionalCaptives } from './optional-captives.ts';
import type { Scopes } from './scopes.ts';

/** How a build ended. It has no `error` property if it succeeded. */
export type Outcome = { readonly error?: unknown };

export interface Trial {
  /** The graph with the edges that `inject` made. */
  readonly graph: Graph;
  readonly outcomeOf: (node: Node) => Outcome;
  readonly wasBuilt: WasBuilt;
}

export async function runTrial(scopes: Scopes): Promise<Trial> {
  const outcomes = new Map<Listing | undefined, Map<ScopeRecord, Outcome>>();
  const known = ({ listing, owner }: Node): Outcome | undefined =>
    outcomes.get(listing)?.get(owner);
  const wasBuilt: WasBuilt = (node) => {
    const outcome = known(node);
    return !!outcome && !('error' in outcome);
  };
  const attempt = async ({ listing, owner }: Node): Promise<void> => {
    let outcome: Outcome = {};
    try {
      await instanceOf(listing!, owner).pending;
    } catch (error) {
      outcome = { error };
    }
    outcomes.set(listing, (outcomes.get(listing) ?? new Map()).set(owner, outcome));
  };

  // Each round may find further services, and may load what a `get` in a factory came too early for.
  for (let advanced = true; ;) {
    const graph = withOptionalCaptives(new Graph(scopes, wasBuilt), scopes);
    const untried = graph.nodes.filter((node) => !known(node));
    if (!advanced && !untried.length) return { graph, outcomeOf: (node) => known(node)!, wasBuilt };
    const early = graph.nodes.filter((node) => cameTooEarly(known(node)));
    await Promise.all([...untried, ...early].map(attempt));
    advanced = untried.length > 0 || early.some(wasBuilt);
  }
}

const cameTooEarly = (outcome: Outcome | undefined): boolean =>
  outcome?.error instanceof ScopeError && outcome.error.code === 'async';
