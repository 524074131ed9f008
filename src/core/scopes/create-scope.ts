import { checkOptions } from '../basics/options.ts';
import { ignore } from '../basics/report.ts';
import { NONE, state } from '../basics/shared.ts';
import { flatten } from '../bindings/bindings.ts';
import { inDevelopment } from '../dev/development.ts';
import { disposed, limit } from '../errors.ts';
import { disposeAndReport } from '../instances/disposal.ts';
import { ask } from '../instances/get.ts';
import { find, ownerOf } from '../lookup/listings.ts';
import { attach, newScopeRecord } from '../storage/scope-tree.ts';
import { addListing, createTable, ownListingFor } from '../storage/tables.ts';
import type { AnyKey } from '../types/keys.ts';
import type { BindingRecord, ScopeRecord } from '../types/model.ts';
import type { ScopeOptions } from '../types/types.ts';

const MAX_DEPTH = 2000;

/** Makes a scope that lists `bindings`. It builds nothing until `openScope`. */
export function createScopeRecord(
  parent: ScopeRecord | undefined,
  name?: string,
  bindings: readonly BindingRecord[] = NONE,
  isContainer = false,
): ScopeRecord {
  const scope = newScopeRecord(parent, name, isContainer);
  if (parent?.disposed) throw disposed(parent);
  if (scope.depth > MAX_DEPTH) throw limit('scopes', MAX_DEPTH);
  if (!parent || bindings.length) list(scope, bindings);
  if (parent) attach(scope, parent);
  state.observer?.('create', scope, bindings);
  return scope;
}

export const SCOPE_OPTIONS = ['name', 'provide', 'signal', 'grace'];

/** Makes a child scope from the options that a user wrote. It builds nothing until `openScope`. */
export function createChild(parent: ScopeRecord, options: ScopeOptions | undefined): ScopeRecord {
  if (options === undefined) return createScopeRecord(parent);
  checkOptions(options, SCOPE_OPTIONS, 'createScope()');
  const { name, provide, grace } = options;
  inDevelopment((dev) => dev.checkScopeOptions(options));
  const child = createScopeRecord(parent, name, flatten(provide));
  if (grace !== undefined) child.grace = grace;
  return child;
}

/** Gives a scope the listings of `bindings`, in place of any that it has. */
export function list(scope: ScopeRecord, bindings: readonly BindingRecord[]): void {
  createTable(scope, bindings.length);
  for (let i = 0; i < bindings.length; i++) {
    const binding = bindings[i]!;
    inDevelopment((dev) => dev.warnOfDroppedOptions(binding));
    if (binding.eager) (scope.listedEager ??= []).push(binding);
    if (binding.applyDecorators !== undefined) scope.applyDecorators = binding.applyDecorators;
    else
      addListing(
        scope,
        binding,
        scope.parent ? find(scope, binding.key) : ownListingFor(scope, binding),
      );
  }
  scope.applyDecorators?.(scope, bindings);
}

/** Ties a new scope to `signal`, and begins the eager builds that it owns. */
export function openScope(scope: ScopeRecord, signal?: AbortSignal): ScopeRecord {
  if (signal) disposeOnAbort(scope, signal);
  const keys = scope.eagerBindings.length || scope.listedEager ? eagerKeysOf(scope) : NONE;
  // An eager factory may create a scope in turn, so this frame is kept small for the call stack.
  for (let i = 0; i < keys.length; i++) {
    const built = load(scope, keys[i]!);
    // Its failure is for `ready` to report.
    built.catch(ignore);
    (scope.eagerBuilds ??= new Map()).set(keys[i]!, built);
  }
  return scope;
}

function disposeOnAbort(scope: ScopeRecord, signal: AbortSignal): void {
  const end = (): void => disposeAndReport(scope);
  signal.addEventListener('abort', end);
  signalOf(scope).addEventListener('abort', () => signal.removeEventListener('abort', end));
  if (signal.aborted) end();
}

/** The eager keys that a new scope owns. It also notes the scoped bindings for the scopes below. */
function eagerKeysOf(scope: ScopeRecord): AnyKey[] {
  const bindings = [...scope.eagerBindings, ...(scope.listedEager ?? NONE)];
  scope.eagerBindings = bindings.filter(({ lifetime }) => lifetime === 'scoped');
  return [...new Set(bindings.map(({ key }) => key))].filter((key) => {
    const winner = find(scope, key);
    return winner?.binding.eager && ownerOf(winner, scope) === scope;
  });
}

/** Builds a key without handing its value to a promise, which would call the value's `then`. */
export const load = async (scope: ScopeRecord, key: AnyKey): Promise<void> =>
  await ask(scope, key).pending;

/** The signal that aborts as the scope's disposal begins. */
export function signalOf(scope: ScopeRecord): AbortSignal {
  if (!scope.controller) {
    scope.controller = new AbortController();
    try {
      // Node warns of a leak at the eleventh listener, but every service of a scope may have one.
      globalThis.process.getBuiltinModule('events').setMaxListeners(0, scope.controller.signal);
    } catch {}
    if (scope.disposed) scope.controller.abort();
  }
  return scope.controller.signal;
}
