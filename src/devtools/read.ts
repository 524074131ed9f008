// The only file of the tools that knows what scopes look like from the inside.
import { holdsOn } from '../ambient/hold.ts';
import { isRelation, isValue } from '../core/bindings.ts';
import type { AnyKey } from '../core/keys.ts';
import type { Instance, Need, Recipe, Registration } from '../core/model.ts';
import { observe } from '../core/observer.ts';
import { find, ownerOf } from '../core/registry.ts';
import { asNode, type ScopeNode } from '../core/scope.ts';
import type { Scope } from '../core/types.ts';
import { registrationsOf } from '../graph/all.ts';
import { wrappedBy } from '../graph/decorate.ts';
import { leaseOf } from '../react/lease.ts';
import type { GraphNode, Happening, ScopeState, ScopeView, ServiceView } from './model.ts';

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

type Naming = (scope: ScopeNode) => string;

export function createReader(scope: Scope, what: string): Reader {
  const top = asNode(scope, what);
  const scopeNumber = numbering();
  const serial = numbering();
  const told = new WeakSet<object>();
  const nameOf: Naming = (at) =>
    at.isContainer ? 'container' : `${at.name || 'scope'} #${scopeNumber(at)}`;
  const idOf = (at: ScopeNode, binding: Recipe): string => `${serial(at)}-${serial(binding)}`;

  return {
    tree() {
      const views = new Map<ScopeNode | undefined, ScopeView & { children: ScopeView[] }>();
      for (const at of scopesFrom(top)) {
        const view = {
          id: `${serial(at)}`,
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
      const chain = [];
      for (let at: ScopeNode | undefined = top; at; at = at.parent) chain.unshift(at);
      const keys = new Set(chain.flatMap((at) => [...(at.registry?.keys() ?? [])] as AnyKey[]));
      const from: Place = { scope: top, params: [] };
      const starts = [...keys].map((key) => visitOf(find(top, key)!, from));
      return explore(starts, nameOf);
    },

    listen(listener) {
      const tell = (verb: Happening['verb'], at: ScopeNode, of?: Instance, earlier = false) => {
        if (of && lifetimeOf(of.binding) === 'value') return;
        told.add(of ?? at);
        const service = of && { service: labelOf(of.binding) };
        listener.happened({ verb, scope: nameOf(at), ...service }, earlier);
      };
      for (const at of scopesFrom(top)) {
        if (!told.has(at) && !at.disposed) tell('opened', at, undefined, true);
        for (const instance of instancesOf(at)) {
          if (!told.has(instance) && !instance.pending) tell('built', at, instance, true);
        }
      }
      return observe((type, subject) => {
        if (type === 'bind') return;
        const instance = 'owner' in subject ? subject : undefined;
        const at = instance?.owner ?? (subject as ScopeNode);
        if (!isWithin(at, top)) return;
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

function isWithin(scope: ScopeNode, top: ScopeNode): boolean {
  if (!top.parent) return scope.root === top;
  while (scope.depth > top.depth) scope = scope.parent!;
  return scope === top;
}

/** A scope and all below it, each before its children, and siblings oldest first. */
function scopesFrom(top: ScopeNode): ScopeNode[] {
  const found = [];
  const stack = [top];
  for (let scope; (scope = stack.pop());) {
    found.push(scope);
    for (let child = scope.lastChild; child; child = child.olderSibling) stack.push(child);
  }
  return found;
}

function stateOf(scope: ScopeNode): ScopeState {
  if (scope.disposed) {
    const { parent } = scope;
    const linked = parent ? parent.lastChild === scope || scope.newerSibling : scope.registry;
    return linked ? 'disposing' : 'disposed';
  }
  if (holdsOn(scope)) return 'held';
  return leaseOf(scope)?.committed === false ? 'not yet committed' : 'live';
}

/** What a scope lists, with the bindings that later ones hide and those inside decorators. */
function listedBy(scope: ScopeNode): Registration[] {
  const found = [];
  for (const winner of scope.registry?.values() ?? []) {
    const ofKey = [];
    for (let at: Registration | undefined = winner; at?.home === scope; at = at.previous) {
      let layer: Registration | undefined = at;
      for (; layer?.home === scope; layer = wrappedBy(layer.binding)?.inner) ofKey.push(layer);
    }
    found.push(...ofKey.reverse());
  }
  return found;
}

/** What a scope keeps. Those that need disposal come last, in order of completion. */
function instancesOf(scope: ScopeNode): Instance[] {
  const found = new Set<Instance>();
  for (let instance = scope.newest; instance; instance = instance.older) found.add(instance);
  for (let cell of scope.buckets ?? []) {
    for (; cell; cell = cell.next) if (cell.instance) found.add(cell.instance);
  }
  for (const { instance } of listedBy(scope).reverse()) if (instance) found.add(instance);
  return [...found].reverse();
}

function contentsOf(scope: ScopeNode): Map<Recipe, Instance[]> {
  const contents = new Map<Recipe, Instance[]>();
  for (const { binding } of listedBy(scope)) {
    if (lifetimeOf(binding) === 'value' || overrides(scope, binding)) contents.set(binding, []);
  }
  for (const instance of instancesOf(scope)) {
    if (!contents.has(instance.binding)) contents.set(instance.binding, []);
    contents.get(instance.binding)!.push(instance);
  }
  return contents;
}

/** Whether the scope lists this binding in place of one that a scope above it has. */
function overrides(scope: ScopeNode, binding: Recipe): boolean {
  let own = scope.registry?.get(binding.key);
  while (own && wrappedBy(own.binding)) own = wrappedBy(own.binding)!.inner;
  return own?.home === scope && own.binding === binding && !!find(scope.parent, binding.key);
}

function describe(
  scope: ScopeNode,
  binding: Recipe,
  instances: Instance[],
): Omit<ServiceView, 'id'> {
  const lifetime = lifetimeOf(binding);
  const notes = [
    overrides(scope, binding) && 'override',
    instances.length > 1 && `×${instances.length}`,
    instances.some((instance) => instance.pending) && 'building',
    !instances.length && lifetime === 'singleton' && 'not built',
  ];
  return { name: labelOf(binding), lifetime, notes: notes.filter((note) => note !== false) };
}

// Nothing checks that a token's name is a string, or that a class has one.
const keyName = (key: AnyKey): string => (typeof key.name === 'string' && key.name) || '(unnamed)';

const labelOf = (binding: Recipe): string =>
  keyName(binding.key) + (wrappedBy(binding) ? ' (decorator)' : '');

function lifetimeOf(binding: Recipe): string {
  if (binding.forward) return 'alias';
  if (isValue(binding)) return 'value';
  return binding.in ? `scoped in ${binding.in.join(' or ')}` : binding.lifetime;
}

/** Where dependencies are looked up. */
interface Place {
  readonly scope: ScopeNode;
  /** Set when the true owner is another scope, which does not exist yet or is not known. */
  readonly elsewhere?: boolean;
  /** The keys that the caller of an `owned` supplies. */
  readonly params: readonly AnyKey[];
}

interface Visit extends Place {
  readonly binding: Recipe;
}

function visitOf(registration: Registration, from: Place): Visit {
  const { binding } = registration;
  const owner = ownerOf(registration, from.scope);
  if (!owner) return { ...from, binding, elsewhere: true };
  const fixed = binding.lifetime === 'singleton' || binding.in;
  return fixed ? { binding, scope: owner, params: [] } : { ...from, binding };
}

/** The graph that the visits reach. A binding is one node for each scope that would own it. */
function explore(starts: readonly Visit[], nameOf: Naming): GraphNode[] {
  const nodes: GraphNode[] = [];
  const known = new Map<Recipe | AnyKey, Map<unknown, GraphNode>>();
  const queue: [Visit, GraphNode][] = [];

  function intern(subject: Recipe | AnyKey, variant: unknown, make: () => GraphNode): GraphNode {
    const variants = known.get(subject) ?? new Map<unknown, GraphNode>();
    known.set(subject, variants);
    if (!variants.has(variant)) {
      nodes.push(make());
      variants.set(variant, nodes.at(-1)!);
    }
    return variants.get(variant)!;
  }

  const leaf = (key: AnyKey, detail: string): GraphNode =>
    intern(key, detail, () => ({ name: keyName(key), detail, owner: undefined, edges: [] }));

  const visit = (next: Visit): GraphNode =>
    intern(next.binding, next.scope, () => {
      const { binding, scope, elsewhere } = next;
      const owner = elsewhere || binding.forward ? undefined : nameOf(scope);
      const node = { name: labelOf(binding), detail: lifetimeOf(binding), owner, edges: [] };
      queue.push([next, node]);
      return node;
    });

  function follow(node: GraphNode, need: Need, from: Place, kinds: readonly string[]): void {
    const link = (to: GraphNode): number => node.edges.push({ to, via: kinds.join(' ') });
    if (isRelation(need)) {
      const elsewhere = from.elsewhere || need.kind === 'owned' || need.kind === 'current';
      const inner = { ...from, elsewhere, params: [...from.params, ...(need.params ?? [])] };
      for (const target of need.targets) follow(node, target, inner, [...kinds, need.kind]);
    } else if (from.params.includes(need)) {
      link(leaf(need, 'argument'));
    } else {
      const bound = registrationsOf(from.scope, need);
      if (!bound.length) link(leaf(need, 'not bound here'));
      const used = kinds.at(-1) === 'all' ? bound : bound.slice(-1);
      for (const registration of used) link(visit(visitOf(registration, from)));
    }
  }

  for (const start of starts) visit(start);
  for (const [from, node] of queue) {
    const inner = wrappedBy(from.binding)?.inner;
    if (inner) node.edges.push({ to: visit(visitOf(inner, from)), via: 'decorated' });
    for (const need of from.binding.deps) follow(node, need, from, []);
  }
  return nodes;
}
