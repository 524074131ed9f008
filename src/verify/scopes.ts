// Stand-ins for the scopes that the app declares. They are never started, so they build nothing.
import { isWithin } from '../core/basics/ancestry.ts';
import { checkOptions } from '../core/basics/options.ts';
import { invalid } from '../core/basics/scope-error.ts';
import { flatten, valueBinding } from '../core/bindings/bindings.ts';
import { disposeAndReport } from '../core/instances/disposal.ts';
import { createScopeRecord } from '../core/scopes/create-scope.ts';
import type { AnyKey } from '../core/types/keys.ts';
import type { KeyOrRelationship, ScopeRecord } from '../core/types/model.ts';
import { asKey, asKeyOrRelationship } from '../graph/relationship.ts';
import type { ScopeDeclaration } from './types.ts';

export class Scopes {
  /** The container, a plain child of it, and each declared scope, parents first. */
  readonly declared: ScopeRecord[];
  readonly uses = new Map<ScopeRecord, KeyOrRelationship[]>();
  readonly #made: ScopeRecord[] = [];
  readonly #private = new Map<ScopeRecord, { base: ScopeRecord; params: Set<AnyKey> }>();
  readonly #privateByShape = new Map<ScopeRecord, Map<string, ScopeRecord>>();
  readonly #keyIds = new Map<AnyKey, number>();

  constructor(container: ScopeRecord) {
    this.declared = [container, this.#make(container, {})];
  }

  declare(parent: ScopeRecord, declarations: readonly ScopeDeclaration[] = []): void {
    if (!Array.isArray(declarations as unknown)) throw invalid('`scopes` is not an array');
    for (const declaration of declarations) {
      if (typeof declaration !== 'object' || !declaration) {
        throw invalid('An entry of `scopes` is not an object', "Write it as { name: 'page' }.");
      }
      checkOptions(
        declaration,
        ['name', 'provide', 'values', 'uses', 'scopes', 'signal', 'grace'],
        'An entry of `scopes`',
      );
      for (const list of ['values', 'uses'] as const) {
        if (!Array.isArray(declaration[list] ?? [])) throw invalid(`\`${list}\` is not an array`);
      }
      const scope = this.#make(parent, declaration);
      this.declared.push(scope);
      this.uses.set(
        scope,
        declaration.uses?.map((dep) => asKeyOrRelationship(dep, 'verify')) ?? [],
      );
      this.declare(scope, declaration.scopes);
    }
  }

  /** The scope that `owned` would make. Nested ones are merged, so that recursion ends. */
  privateScope(owner: ScopeRecord, paramKeys: readonly AnyKey[]): ScopeRecord {
    const outer = this.#private.get(owner);
    const base = outer?.base ?? owner;
    const params = new Set([...(outer?.params ?? []), ...paramKeys]);
    const shape = Array.from(params, (key) => this.#idOf(key))
      .sort((a, b) => a - b)
      .join();
    const byShape = this.#privateByShape.get(base) ?? new Map<string, ScopeRecord>();
    this.#privateByShape.set(base, byShape);
    let scope = byShape.get(shape);
    if (!scope) {
      byShape.set(shape, (scope = this.#make(base, { values: [...params] })));
      this.#private.set(scope, { base, params });
    }
    return scope;
  }

  /** Whether a scope starts its eager services, which the undeclared stand-ins do not. */
  starts(scope: ScopeRecord): boolean {
    return this.uses.has(scope) || scope === this.declared[0];
  }

  /** The declared scopes that are `outer` or inside it. */
  within(outer: ScopeRecord): ScopeRecord[] {
    return this.declared.filter((scope) => isWithin(scope, outer));
  }

  dispose(): void {
    for (const scope of this.#made) disposeAndReport(scope);
  }

  #idOf(key: AnyKey): number {
    if (!this.#keyIds.has(key)) this.#keyIds.set(key, this.#keyIds.size);
    return this.#keyIds.get(key)!;
  }

  #make(parent: ScopeRecord, { name, provide, values = [] }: ScopeDeclaration): ScopeRecord {
    const supplied = values.map((key) => valueBinding(asKey(key, 'verify'), undefined));
    const scope = createScopeRecord(parent, name, [...flatten(provide), ...supplied]);
    this.#made.push(scope);
    return scope;
  }
}
