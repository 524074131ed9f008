// Turns live scopes into the text and numbers that the tools show.
import { winnersIn } from '../core/all-listings.ts';
import { chainOf, isWithin } from '../core/ancestry.ts';
import { find } from '../core/listings.ts';
import type { BindingRecord, Instance, ScopeRecord } from '../core/model.ts';
import { observe } from '../core/observe.ts';
import { scopeRecordOf } from '../core/scope.ts';
import type { Scope } from '../core/types.ts';
import { contentsOf, describe, instancesOf, scopesFrom, stateOf } from './contents.ts';
import { explore, visitOf, type Naming, type Place } from './explore.ts';
import { labelOf, lifetimeOf } from './labels.ts';
import type { GraphNode, Happening, ScopeView } from './model.ts';

/** A view of one scope and all below it. Reading builds nothing. */
export interface Reader {
  tree(): ScopeView;
  /** The service with this id first, then all that it needs, nearest first. */
  graphOf(serviceId: string): GraphNode[];
  /** Every binding that the scope sees. */
  wholeGraph(): GraphNode[];
  /** Tells of what exists and has not been told yet, then of what happens, until stopped. */
  listen(listener: Listener): () => void;
}

interface Listener {
  happened(happening: Happening, earlier: boolean): void;
  /** May be called during a render. */
  changed(): void;
}

export function createReader(scope: Scope, what: string): Reader {
  const top = scopeRecordOf(scope, what);
  const scopeNumber = numbering();
  const serial = numbering();
  const told = new WeakSet<object>();
  /** The names of what each scope keeps and has no disposer for, so that no event tells its end. */
  const undisposed = new WeakMap<ScopeRecord, string[]>();
  const nameOf: Naming = (at) =>
    at.isContainer ? 'container' : `${at.name || 'scope'} #${scopeNumber(at)}`;
  const idOf = (at: ScopeRecord, binding: BindingRecord): string =>
    `${serial(at)}-${serial(binding)}`;

  return {
    tree() {
      const views = new Map<ScopeRecord | undefined, ScopeView & { children: ScopeView[] }>();
      for (const at of scopesFrom(top)) {
        const view = {
          id: `${serial(at)}`,
          serial: serial(at),
          name: nameOf(at),
          state: stateOf(at),
          services: [...contentsOf(at)].map(([binding, instances]) => ({
            id: idOf(at, binding),
            ...describe(at, binding, instances),
          })),
          children: [],
        };
        views.get(at.parent)?.children.push(view);
        views.set(at, view);
      }
      return views.get(top)!;
    },

    graphOf(serviceId) {
      const at = scopesFrom(top).find((each) => serviceId.startsWith(`${serial(each)}-`));
      const binding = at && [...contentsOf(at).keys()].find((each) => idOf(at, each) === serviceId);
      return binding ? explore([{ binding, scope: at, params: [] }], nameOf) : [];
    },

    wholeGraph() {
      const chain = chainOf(top).reverse();
      const keys = new Set(chain.flatMap((at) => [...winnersIn(at).keys()]));
      const from: Place = { scope: top, params: [] };
      const starts = [...keys].map((key) => visitOf(find(top, key)!, from));
      return explore(starts, nameOf);
    },

    listen(listener) {
      const tell = (verb: Happening['verb'], at: ScopeRecord, of?: Instance, earlier = false) => {
        if (of && lifetimeOf(of.binding) === 'value') return;
        told.add(of ?? at);
        const service = of && { service: labelOf(of.binding) };
        if (of && !of.disposer && of.binding.lifetime !== 'transient') {
          if (!undisposed.has(at)) undisposed.set(at, []);
          undisposed.get(at)!.push(labelOf(of.binding));
        }
        listener.happened({ verb, scope: nameOf(at), ...service }, earlier);
      };
      const tellReleased = (at: ScopeRecord): void => {
        for (const service of undisposed.get(at)?.toReversed() ?? []) {
          listener.happened({ verb: 'released', scope: nameOf(at), service }, false);
        }
      };
      for (const at of scopesFrom(top)) {
        if (!told.has(at) && !at.disposed) tell('opened', at, undefined, true);
        for (const instance of instancesOf(at)) {
          if (!told.has(instance) && !instance.pending) tell('built', at, instance, true);
        }
      }
      return observe((...[type, subject]) => {
        if (
          type !== 'create' &&
          type !== 'change' &&
          type !== 'end' &&
          type !== 'build' &&
          type !== 'dispose'
        )
          return;
        const instance = 'owner' in subject ? subject : undefined;
        const at = instance?.owner ?? (subject as ScopeRecord);
        if (!isWithin(at, top)) return;
        if (type === 'end') tellReleased(at);
        if (type !== 'change') tell(VERBS[type], at, instance);
        listener.changed();
      });
    },
  };
}

const VERBS = { create: 'opened', build: 'built', dispose: 'disposed', end: 'closed' } as const;

function numbering(): (subject: object) => number {
  const numbers = new WeakMap<object, number>();
  let last = 0;
  return (subject) => {
    if (!numbers.has(subject)) numbers.set(subject, ++last);
    return numbers.get(subject)!;
  };
}
