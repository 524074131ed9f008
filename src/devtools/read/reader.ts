// Turns live scopes into the text and numbers that the inspector shows.
import { isWithin } from '../../core/basics/ancestry.ts';
import { isDevelopment } from '../../core/dev/is-development.ts';
import { scopeRecordOf } from '../../core/scopes/scope.ts';
import { scopesFrom } from '../../core/storage/scope-tree.ts';
import type { ScopeRecord } from '../../core/types/model.ts';
import type { Scope } from '../../core/types/types.ts';
import { renderScopeOf } from '../../react/lifecycle/lifecycle.ts';
import { contentsOf, describe, stateOf } from './contents.ts';
import { explore } from './explore.ts';
import { keepersOf } from '../answers/keepers.ts';
import type { GraphNode, Keeper, ScopeView, ServiceView, Subject } from '../model.ts';
import { componentOf, elementsOf, scopeAt } from '../page.ts';
import { failedIn } from '../record/failures.ts';
import type { ScopeTrace } from '../record/model.ts';
import { catchUp, record } from '../record/recorder.ts';
import { numberOf, traceOf } from '../record/traces.ts';

/** A view of one scope and all below it. Reading builds nothing. */
export interface Reader {
  tree(): ScopeView;
  /** A service first, then all that it needs, nearest first. Empty once its scope has gone. */
  graphOf(service: Subject): GraphNode[];
  keepersOf(scope: ScopeTrace): Keeper[];
  elementsOf(scope: ScopeTrace, document: Document): Element[];
  /** Nothing if the element is in no scope of this view. */
  scopeAt(element: Element): ScopeTrace | undefined;
  /** Records until stopped. `onChange` may be called during a render. */
  listen(onChange: () => void): () => void;
}

/** The id of a subject's row in the tree. */
export const idOf = ({ scope, binding }: Subject): string =>
  binding === undefined ? `${scope.id}` : `${scope.id}-${binding}`;

export function createReader(scope: Scope): Reader {
  const top = scopeRecordOf(scope, 'The `scope` of <Inspector>');
  // A trace must not point to its scope, so the scope is looked for.
  const live = (trace: ScopeTrace): ScopeRecord | undefined =>
    scopesFrom(top).find((each) => traceOf(each) === trace);

  /** Reading the services is most of the work, so it is done again only after an event. */
  let known = new WeakMap<ScopeRecord, { version: number; services: ServiceView[] }>();
  function servicesIn(at: ScopeRecord): ServiceView[] {
    const scope = traceOf(at);
    if (known.get(at)?.version !== scope.version) {
      known.set(at, { version: scope.version, services: servicesOf(at, scope) });
    }
    return known.get(at)!.services;
  }

  return {
    tree() {
      // In production a scope's services can change with no event to tell of it.
      if (!isDevelopment()) known = new WeakMap();
      const views = new Map<ScopeRecord | undefined, ScopeView & { children: ScopeView[] }>();
      for (const at of scopesFrom(top)) {
        const view = viewOf(at, servicesIn(at));
        views.get(at.parent)?.children.push(view);
        views.set(at, view);
      }
      return views.get(top)!;
    },

    graphOf(service) {
      const at = live(service.scope);
      const bindings = at ? [...contentsOf(at, failedIn(at)).keys()] : [];
      const binding = bindings.find((each) => numberOf(each) === service.binding);
      const nameOf = (owner: ScopeRecord): string => traceOf(owner).name;
      return binding ? explore([{ binding, scope: at!, params: [] }], nameOf) : [];
    },

    keepersOf(trace) {
      const at = live(trace);
      return at ? keepersOf(at) : [];
    },

    elementsOf(trace, document) {
      const at = live(trace);
      return at ? elementsOf(at, document) : [];
    },

    scopeAt(element) {
      const at = scopeAt(element);
      return at && isWithin(at, top) ? traceOf(at) : undefined;
    },

    listen(onChange) {
      const stop = record();
      catchUp(top.root);
      const { listeners } = traceOf(top).journal;
      listeners.add(onChange);
      return () => {
        listeners.delete(onChange);
        stop();
      };
    },
  };
}

function viewOf(at: ScopeRecord, services: ServiceView[]): ScopeView & { children: ScopeView[] } {
  const scope = traceOf(at);
  const renderScope = renderScopeOf(at);
  // No event comes between the creation of a provider's scope and its commit.
  if (renderScope?.phase === 'waiting') scope.component ??= componentOf(renderScope);
  const subject = { scope };
  return {
    id: idOf(subject),
    subject,
    name: scope.name,
    detail: scope.component && `<${scope.component}>`,
    notes: [stateOf(at), ...(scope.replaces ? [`replaced ×${scope.replaces.count}`] : [])],
    services,
    children: [],
  };
}

const servicesOf = (at: ScopeRecord, scope: ScopeTrace): ServiceView[] =>
  Array.from(contentsOf(at, failedIn(at)), ([binding, instances]) => {
    const subject = { scope, binding: numberOf(binding) };
    const failed = !!scope.builds.get(subject.binding)?.failure;
    return { id: idOf(subject), subject, ...describe(at, binding, instances, failed) };
  });
