// Turns live scopes into the text and numbers that the inspector shows.
import { isWithin } from '../../core/basics/ancestry.ts';
import { scopeRecordOf } from '../../core/scopes/scope.ts';
import { scopesFrom } from '../../core/storage/scope-tree.ts';
import type { BindingRecord, Instance, ScopeRecord } from '../../core/types/model.ts';
import type { Scope } from '../../core/types/types.ts';
import { answersForScope, answersForService } from '../answers/answers.ts';
import type { Answer, GraphNode, ScopeView, Subject } from '../model.ts';
import { elementsOf, scopeAt } from '../page.ts';
import type { ScopeTrace } from '../record/model.ts';
import { catchUp, record } from '../record/recorder.ts';
import { numberOf, traceOf } from '../record/traces.ts';
import { contentsOf } from './contents.ts';
import { explore } from './explore.ts';
import { readTree } from './tree.ts';

/** A view of one scope and all below it. Reading builds nothing. */
export interface Reader {
  tree(): ScopeView;
  /** A service first, then all that it needs, nearest first. Empty once its scope has gone. */
  graphOf(service: Subject): GraphNode[];
  /** What holds for a scope or a service right now. Empty once its scope has gone. */
  answersFor(subject: Subject): Answer[];
  elementsOf(scope: ScopeTrace, document: Document): Element[];
  /** Nothing if the element is in no scope of this view. */
  scopeAt(element: Element): ScopeTrace | undefined;
  /** Records until stopped. `onChange` may be called during a render. */
  listen(onChange: () => void): () => void;
}

const entryIn = (at: ScopeRecord, { binding }: Subject): [BindingRecord, Instance[]] | undefined =>
  [...contentsOf(at)].find(([each]) => numberOf(each) === binding);

export function createReader(scope: Scope): Reader {
  const top = scopeRecordOf(scope, 'The `scope` of <Inspector>');
  // A trace must not point to its scope, so the scope is looked for.
  const live = (trace: ScopeTrace): ScopeRecord | undefined =>
    scopesFrom(top).find((each) => traceOf(each) === trace);

  return {
    tree: () => readTree(top),

    graphOf(service) {
      const at = live(service.scope);
      const [binding] = (at && entryIn(at, service)) ?? [];
      const nameOf = (owner: ScopeRecord): string => traceOf(owner).name;
      return binding ? explore([{ binding, scope: at!, params: [] }], nameOf) : [];
    },

    answersFor(subject) {
      const at = live(subject.scope);
      if (!at) return [];
      return subject.binding === undefined
        ? answersForScope(at, [...contentsOf(at).values()].flat())
        : answersForService(entryIn(at, subject)?.[1] ?? [], top);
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
