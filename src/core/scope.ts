import { flatten, isRelation, notKey } from './bindings.ts';
import { dispose, disposeAndReport, ignore } from './disposal.ts';
import { advise, disposed, fault, invalid, limit } from './errors.ts';
import { isKey, type AnyKey, type Resolved } from './keys.ts';
import type { Host, Instance, Need, Recipe, Rewire } from './model.ts';
import { observer } from './observer.ts';
import { checkOptions } from './options.ts';
import { ASYNC_DISPOSE, DISPOSE } from './ownership.ts';
import { createRegistry, find, ownerOf, register, type Registry } from './registry.ts';
import { resolve } from './resolve.ts';
import { pathTo } from './trail.ts';
import type { Bindings, Dependency, Scope, ScopeOptions } from './types.ts';

const MAX_DEPTH = 2000;
const SCOPE_OPTIONS = ['name', 'provide'];

/** A scope from the inside. Most of what it keeps is allocated on first use. */
export class ScopeNode implements Scope {
  readonly name: string | undefined;
  readonly parent: ScopeNode | undefined;
  readonly root: ScopeNode;
  readonly depth: number;
  /** Made by `createContainer`, and so no owner of scoped services. */
  readonly isContainer: boolean | undefined;
  disposed = false;
  /** Set once its own instances and children are being disposed. */
  disposal: Promise<void> | undefined;
  controller: AbortController | undefined;

  registry: Registry | undefined;
  buckets: (Instance | undefined)[] | undefined;
  /** The last completed instance that needs disposal. */
  newest: Instance | undefined;

  lastChild: ScopeNode | undefined;
  olderSibling: ScopeNode | undefined;
  newerSibling: ScopeNode | undefined;

  /** The keys of eager scoped bindings, which each scope below may have to start. */
  eager: readonly AnyKey[] | undefined;
  /** The eager builds that this scope started. */
  starts: Map<AnyKey, Promise<unknown> | undefined> | undefined;

  rewire: Rewire | undefined;
  host: Host | undefined;
  /** Seam: takes the place of `dispose` for as long as disposal has to wait. */
  postpone: (() => Promise<void>) | undefined;

  /** Builds nothing: `start` does. */
  constructor(
    parent: ScopeNode | undefined,
    name?: string,
    recipes?: readonly Recipe[],
    isContainer?: boolean,
  ) {
    this.name = name;
    this.parent = parent;
    this.isContainer = isContainer;
    this.root = parent?.root ?? this;
    this.depth = (parent?.depth ?? -1) + 1;
    this.eager = parent?.eager;
    this.rewire = parent?.rewire;
    if (parent?.disposed === true) throw disposed(parent);
    if (this.depth > MAX_DEPTH) throw limit('scopes', MAX_DEPTH);
    if (recipes !== undefined || parent === undefined) list(this, recipes ?? []);
    if (parent !== undefined) {
      this.olderSibling = parent.lastChild;
      if (parent.lastChild !== undefined) parent.lastChild.newerSibling = this;
      parent.lastChild = this;
    }
    observer?.('create', this);
  }

  get signal(): AbortSignal {
    this.controller ??= new AbortController();
    if (this.disposed) this.controller.abort();
    return this.controller.signal;
  }

  get<D extends Dependency>(key: D): Resolved<D> {
    const result = resolve(this, key as Need);
    if (result.pending !== undefined) throw unsettled(key as Need);
    return result.value as Resolved<D>;
  }

  async getAsync<D extends Dependency>(key: D): Promise<Awaited<Resolved<D>>> {
    const result = resolve(this, key as Need);
    if (result.pending) await result.pending;
    return result.value as Awaited<Resolved<D>>;
  }

  has(key: AnyKey): boolean {
    if (!isKey(key)) throw notKey('The argument', key);
    return !this.disposed && !!find(this, key);
  }

  createScope(options?: ScopeOptions): ScopeNode {
    checkOptions(options, SCOPE_OPTIONS, 'createScope()');
    const recipes = options?.provide && flatten(options.provide);
    return start(new ScopeNode(this, options?.name, recipes), recipes);
  }

  dispose(): Promise<void> {
    return dispose(this);
  }

  [DISPOSE](): void {
    disposeAndReport(this);
  }

  [ASYNC_DISPOSE](): Promise<void> {
    return this.dispose();
  }
}

function list(scope: ScopeNode, recipes: readonly Recipe[]): void {
  if (scope.parent && !recipes.length) return;
  scope.registry = createRegistry(recipes.length);
  for (let i = 0; i < recipes.length; i++) {
    const binding = recipes[i]!;
    if (binding.rewire !== undefined) scope.rewire = binding.rewire;
    else register(scope, binding, find(scope, binding.key, binding.hash));
  }
  scope.rewire?.(scope, recipes);
}

/** The key that a need is about. A relationship that is still pending always has one. */
export const keyOf = (need: Need): AnyKey => (isRelation(need) ? need.key! : need);

const unsettled = (need: Need): Error =>
  fault(
    'async',
    `${keyOf(need).name} is not ready`,
    advise('async', keyOf(need).name),
    pathTo(keyOf(need)),
  );

const isEager = (binding: Recipe): unknown => binding.eager;

/** Starts the eager services that a new scope owns. Their failures wait in `starts`. */
export function start(scope: ScopeNode, recipes?: readonly Recipe[]): ScopeNode {
  let keys = scope.eager;
  const listed = recipes?.filter(isEager);
  if (listed?.length) {
    const inherited = keys ?? [];
    keys = [...inherited, ...listed.map(({ key }) => key)];
    const passedOn = listed.flatMap(({ key, lifetime }) => (lifetime === 'scoped' ? [key] : []));
    if (passedOn.length) scope.eager = [...inherited, ...passedOn];
  }
  if (keys) {
    for (const key of keys) {
      const winner = find(scope, key);
      if (winner?.binding.eager && ownerOf(winner, scope) === scope && !scope.starts?.has(key)) {
        const started = scope.getAsync(key);
        started.catch(ignore);
        (scope.starts ??= new Map()).set(key, started);
      }
    }
  }
  return scope;
}

/** Checks what a caller passed as a scope. */
export function asNode(scope: unknown, what: string): ScopeNode {
  if (scope instanceof ScopeNode) return scope;
  throw invalid(`${what} is not a scope`, advise('notScope'));
}

/** Makes a root scope. It owns the singletons among `bindings`, and no scoped service. */
export function createContainer(bindings: Bindings): Scope {
  if (!Array.isArray(bindings) || arguments.length > 1)
    throw invalid('createContainer() takes one array of bindings');
  const recipes = flatten(bindings);
  return start(new ScopeNode(undefined, undefined, recipes, true), recipes);
}
