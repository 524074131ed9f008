// What the tools show. It is all text and numbers, so none of it can keep an instance alive.
import type { BuildTrace, ScopeTrace } from './record/model.ts';

/** What can be selected: a scope, or with `binding` one of its services. Either may have gone. */
export interface Subject {
  readonly scope: ScopeTrace;
  readonly binding?: number | undefined;
  /** One build of that binding. By default, the last. */
  readonly build?: BuildTrace | undefined;
}

/** The id of a subject's row in the tree. */
export const idOf = ({ scope, binding }: Subject): string =>
  binding === undefined ? `${scope.id}` : `${scope.id}-${binding}`;

/** The instances of one binding in one scope, or an override or a failure that has none there. */
export interface ServiceView {
  readonly id: string;
  readonly subject: Subject;
  readonly name: string;
  /** The lifetime of a service, or the purpose and the component of a scope. */
  readonly detail: string;
  readonly notes: readonly string[];
}

export interface ScopeView extends ServiceView {
  readonly services: readonly ServiceView[];
  readonly children: readonly ScopeView[];
}

/** A name in a sentence, which leads to its scope or service. */
export interface Mention {
  readonly text: string;
  readonly to: Subject;
}

export interface Sentence {
  readonly parts: readonly (string | Mention)[];
  /** The app's functions that led to what it says. */
  readonly frames?: readonly string[] | undefined;
}

/** What the details say under one heading. */
export interface Answer {
  readonly heading: string;
  readonly sentences: readonly Sentence[];
}

export interface GraphNode {
  readonly name: string;
  /** Its lifetime, or why it has no binding. */
  readonly detail: string;
  readonly owner: string | undefined;
  readonly edges: GraphEdge[];
}

export interface GraphEdge {
  readonly to: GraphNode;
  /** The relationships on the way, such as `lazy`. Empty for a plain key. */
  readonly via: string;
}
