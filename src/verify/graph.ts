// The dependency graph, with one node for each binding in each scope that could own it.
import { isRelation } from '../core/bindings.ts';
import type { AnyKey } from '../core/keys.ts';
import type { Need, Registration } from '../core/model.ts';
import { find, ownerOf, winnersIn } from '../core/registry.ts';
import type { ScopeNode } from '../core/scope.ts';
import { registrationsOf } from '../graph/all.ts';
import type { Wrapped } from '../graph/layer.ts';
import { originalOf } from '../graph/rewire.ts';
import type { Scopes } from './scopes.ts';

/** A binding in one scope, or without a registration, the scope itself asking for something. */
export interface Node {
  readonly registration?: Registration;
  readonly owner: ScopeNode;
  readonly edges: Edge[];
  /** The edges that lead here. */
  readonly askers: Edge[];
}

export interface Edge {
  readonly from: Node;
  readonly key: AnyKey;
  /** Where the key is resolved: the owner, or a private scope below it. */
  readonly scope: ScopeNode;
  /** Whether it is resolved during the build. Only such edges can form a cycle. */
  readonly immediate: boolean;
  /** Whether the key may be without a binding. */
  readonly optional: boolean;
  readonly registration: Registration | undefined;
  /** Absent when there is no binding, or no scope that could own it. */
  readonly to: Node | undefined;
}

export const isTransient = (node: Node): boolean =>
  node.registration?.binding.lifetime === 'transient';

export class Graph {
  readonly nodes: Node[] = [];
  readonly #byRegistration = new Map<Registration, Map<ScopeNode, Node>>();
  readonly #byOriginal = new Map<Registration, Node[]>();
  readonly #scopes: Scopes;
  /** The nodes that stand for a declaration's `uses`. */
  readonly entries: Node[] = [];
  /** Each binding that some declared scope would be given. */
  readonly visible = new Set<Registration>();

  constructor(scopes: Scopes) {
    this.#scopes = scopes;
    for (const scope of scopes.declared) {
      for (const registration of visibleFrom(scope)) {
        this.visible.add(originalOf(registration));
        this.#nodeFor(registration, scope);
      }
      const entry: Node = { owner: scope, edges: [], askers: [] };
      for (const need of scopes.uses.get(scope) ?? []) this.#connect(entry, need, scope, true);
      this.entries.push(entry);
    }
    // The list grows while it is walked, so a long chain needs no recursion.
    for (const node of this.nodes) {
      for (const need of node.registration!.binding.deps) {
        this.#connect(node, need, node.owner, true);
      }
    }
  }

  /** The nodes of a registration and of those that stand in for it. */
  nodesOf(registration: Registration): Node[] {
    return this.#byOriginal.get(originalOf(registration)) ?? [];
  }

  #nodeFor(registration: Registration, scope: ScopeNode): Node | undefined {
    const owner = ownerOf(registration, scope);
    if (!owner) return undefined;
    const byOwner = this.#byRegistration.get(registration) ?? new Map<ScopeNode, Node>();
    this.#byRegistration.set(registration, byOwner);
    let node = byOwner.get(owner);
    if (!node) {
      byOwner.set(owner, (node = { registration, owner, edges: [], askers: [] }));
      this.nodes.push(node);
      const peers = this.nodesOf(registration);
      peers.push(node);
      this.#byOriginal.set(originalOf(registration), peers);
    }
    return node;
  }

  #connect(from: Node, need: Need, scope: ScopeNode, immediate: boolean): void {
    const add = (key: AnyKey, registration: Registration | undefined, optional = false): void => {
      const to = registration && this.#nodeFor(registration, scope);
      const edge = { from, key, scope, immediate, optional, registration, to };
      from.edges.push(edge);
      to?.askers.push(edge);
    };
    if (!isRelation(need)) return add(need, find(scope, need));
    const key = need.key!;
    switch (need.kind) {
      case 'optional':
        return add(key, find(scope, key), true);
      case 'all': {
        const registrations = registrationsOf(scope, key);
        for (const registration of registrations) add(key, registration);
        return registrations.length ? undefined : add(key, undefined, true);
      }
      case 'wrapped':
        return add(key, (need as Wrapped).inner);
      case 'owned':
        return this.#connect(
          from,
          need.targets[0]!,
          this.#scopes.privateScope(scope, need.params!),
          false,
        );
      case 'current':
        // Any scope may be the ambient one, so the key is missing only if none of them binds it.
        if (this.#scopes.declared.some((each) => find(each, key))) return;
        return this.#connect(from, need.targets[0]!, scope, false);
      default:
        for (const target of need.targets) {
          this.#connect(from, target, scope, immediate && need.kind === 'promised');
        }
    }
  }
}

function visibleFrom(scope: ScopeNode): Iterable<Registration> {
  const nearest = new Map<unknown, Registration>();
  for (let at: ScopeNode | undefined = scope; at; at = at.parent) {
    for (const [key, registration] of winnersIn(at)) {
      if (!nearest.has(key)) nearest.set(key, registration);
    }
  }
  return nearest.values();
}
