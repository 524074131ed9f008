// What the tools show. It is all text and numbers, so none of it can keep an instance alive.
import type { BuildTrace, ScopeTrace } from './record/model.ts';

export type ScopeState =
  'live' | 'hidden' | 'not yet committed' | 'held' | 'disposing' | 'disposed';

/** What can be selected: a scope, or with `binding` one of its services. Either may have gone. */
export interface Subject {
  readonly scope: ScopeTrace;
  readonly binding?: number | undefined;
  /** One build of that binding. By default, the last. */
  readonly build?: BuildTrace | undefined;
}

/** The instances of one binding in one scope, or an override or a failure that has none there. */
export interface ServiceView {
  readonly id: string;
  readonly subject: Subject;
  readonly name: string;
  /** The lifetime of a service, or the component of a scope. */
  readonly detail: string | undefined;
  readonly notes: readonly string[];
}

export interface ScopeView extends ServiceView {
  readonly services: readonly ServiceView[];
  readonly children: readonly ScopeView[];
}

/** One reason for which a scope is alive. */
export interface Keeper {
  readonly text: string;
  /** The scope whose name ends the text. */
  readonly scope?: ScopeTrace | undefined;
  readonly since?: string | undefined;
  readonly frames?: readonly string[] | undefined;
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
