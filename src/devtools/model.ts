// What the tools show. It is all text and numbers, so none of it can keep an instance alive.

export type ScopeState = 'live' | 'not yet committed' | 'held' | 'disposing' | 'disposed';

export interface ScopeView {
  readonly id: string;
  /** Higher for a scope that appeared later. */
  readonly serial: number;
  readonly name: string;
  readonly state: ScopeState;
  readonly services: readonly ServiceView[];
  readonly children: readonly ScopeView[];
}

/** The instances of one binding in one scope, or an override that has none there. */
export interface ServiceView {
  readonly id: string;
  readonly name: string;
  readonly lifetime: string;
  readonly notes: readonly string[];
}

export interface Happening {
  readonly verb: 'opened' | 'built' | 'disposed' | 'released' | 'closed';
  readonly scope: string;
  /** Absent when it happened to the scope itself. */
  readonly service?: string;
}

export interface LogEntry extends Happening {
  readonly id: number;
  /** Absent when it happened before the inspector was listening. */
  readonly time: number | undefined;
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
