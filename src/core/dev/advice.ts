// The fix that each error suggests. It is reached through `inDevelopment`, so production drops it.
import { chainOf } from '../basics/ancestry.ts';
import { isRelationship, nameOf } from '../basics/kinds.ts';
import { share, state, VERSION } from '../basics/shared.ts';
import { stackTrace } from '../basics/stack.ts';
import { winnersIn } from '../lookup/all-listings.ts';
import { find } from '../lookup/listings.ts';
import { bindingRecordOf } from '../lookup/public-binding.ts';
import { whileListingsLast } from '../storage/tables.ts';
import type { AnyKey } from '../types/keys.ts';
import type { BindingRecord, Instance, KeyOrRelationship, ScopeRecord } from '../types/model.ts';

/** Stands in the index for any key that carries its binding. */
const CARRIED = {};

const lookalikes = /* @__PURE__ */ new WeakMap<object, Map<unknown, AnyKey>>();

/** The key that `scope` binds a class under, or the one it has of a name. */
function keyBy(scope: ScopeRecord, classOrName: unknown): AnyKey | undefined {
  for (const at of chainOf(scope)) {
    const listings = whileListingsLast(at);
    if (!listings) continue;
    // The index is made once, as `verify` may ask for thousands of keys.
    let index = lookalikes.get(listings);
    if (!index) {
      lookalikes.set(listings, (index = new Map()));
      for (const { binding, carried } of winnersIn(at).values()) {
        if (carried) index.set(CARRIED, binding.key);
        index.set(binding.class, binding.key).set(binding.key.name, binding.key);
      }
    }
    if (index.has(classOrName)) return index.get(classOrName);
  }
  return undefined;
}

/** A further sentence if another version or build is loaded, as that may be the true cause. */
function otherVersions(): string {
  const others = Object.getOwnPropertySymbols(globalThis)
    .flatMap((symbol) => /^scopewell@(.+)/.exec(symbol.description ?? '')?.[1] ?? [])
    .filter((version) => version !== VERSION);
  return others.length
    ? ` This is Scopewell ${VERSION}, and ${others.join(' and ')} is loaded too. Versions share no scope, binding or provider: install only one.`
    : '';
}

export function adviseMissing(key: AnyKey, scope: ScopeRecord, askedIn: ScopeRecord): string {
  const { advice } = key as { advice?: unknown };
  if (typeof key === 'object' && typeof advice === 'string') return advice;
  const implemented = keyBy(scope, key)?.name;
  if (implemented !== undefined) {
    return `The class is registered under ${implemented}: ask for ${implemented}, or add alias(${nameOf(key)}, ${implemented}).`;
  }
  if (find(askedIn, key)) {
    return `A child scope binds it, but dependencies resolve from the scope that owns their dependent. Bind ${nameOf(key)} further up, or let that child own the dependent: make it scoped, with no \`in\` that points above.`;
  }
  const { binding } = key as { binding?: unknown };
  if (typeof key === 'function' && binding && !bindingRecordOf(binding)) {
    return `Its static \`binding\` is not what singleton, scoped or transient returned, which is what an automatic module mock makes of it. Leave the module as it is, and replace the service with fake(${nameOf(key)}, …) from scopewell/testing.${otherVersions()}`;
  }
  if (typeof key === 'function' && binding && !key.name) {
    return `It is a subclass without a name, as a class decorator returns, and its static \`binding\` is for the class inside. Let the decorator return the class that it was given, or list singleton(${nameOf(key)}) or scoped(${nameOf(key)}).`;
  }
  if (typeof key === 'function' && binding) {
    return `Its static \`binding\` is for another key or comes from a base class. Give ${nameOf(key)} its own: static readonly binding = scoped(this).`;
  }
  if (key.name && keyBy(scope, key.name)) {
    return `A different key named ${nameOf(key)} is bound. Keys match by identity: is its module loaded twice, or its token made twice?`;
  }
  const general = `Add a binding for ${nameOf(key)} to the container or to a provider above. A component does not see a provider that it renders.`;
  const carriesBindings = keyBy(scope.root, CARRIED);
  const carry = `If it is your own class, it can carry one: static readonly binding = scoped(this).`;
  return [
    general,
    chainOf(scope).find((at) => at.advice)?.advice,
    carriesBindings && typeof key === 'function' && carry,
  ]
    .filter(Boolean)
    .join(' ');
}

export function adviseNoScope(binding: BindingRecord, scope: ScopeRecord): string {
  if (!binding.in) {
    return 'The container owns no scoped services: ask a child scope, from createScope() or a <ScopeProvider>.';
  }
  const names = chainOf(scope).flatMap(({ name }) => (name === undefined ? [] : [`"${name}"`]));
  const present = names.length
    ? `The enclosing scopes are ${[...new Set(names)].join(', ')}.`
    : 'No enclosing scope has a name.';
  return `${present} Ask inside a scope named ${binding.in.map((name) => `"${name}"`).join(' or ')}.`;
}

export function adviseCaptive(
  { key: captor }: BindingRecord,
  { key: held, in: names }: BindingRecord,
): string {
  return names
    ? `Make ${nameOf(captor)} scoped in ${names.join(' or ')}, or give ${nameOf(held)} a longer life.`
    : `Make ${nameOf(captor)} scoped, or inject owned(${nameOf(held)}).`;
}

export const adviseNotKey = (found: unknown): string =>
  found === undefined
    ? 'It is undefined, which is what a circular import looks like: move the key to a module of its own.'
    : 'Use a class, or a key made by token().';

function describeNotBinding(found: unknown): string {
  const name = (found as { name?: unknown }).name;
  return typeof name === 'string'
    ? `Found ${name} itself: wrap it, as in singleton(${name}) or value(${name}, …).`
    : `Found ${typeof found === 'object' ? 'an object' : `the ${typeof found} ${JSON.stringify(String(found as string))}`}: a list takes what singleton, scoped, transient and value return, arrays of those, false, null and undefined.`;
}

export const adviseNotBinding = (found: unknown): string =>
  describeNotBinding(found) + otherVersions();

/** The builds in which a `lazy` or `keyed` function, or `promised`, is resolving right now. */
const reaching: (Instance | undefined)[] = [];

export const beginReach = (): void => void reaching.push(state.running.build);
export const endReach = (): void => void reaching.pop();

/** Whether the cycle that `key` is about to close passes through such a call. */
function isReachedInCycle(key: AnyKey): boolean {
  for (let { build } = state.running; build; build = build.asker) {
    if (reaching.includes(build)) return true;
    if (build.binding.key === key && build.asker?.binding.key !== key) break;
  }
  return false;
}

export const adviseCycle = (key: AnyKey): string =>
  isReachedInCycle(key)
    ? 'One of them calls a lazy() or keyed() function, or injects promised(), while it is being built, so nothing is put off. Call the function later, in a method or in `start`.'
    : 'Move what they share into a third service, or inject one of them with lazy().';

export const adviseDisposed = (): string =>
  'Stop the work when its signal aborts, or keep the scope open with hold().';

export const adviseNotReady = (key: AnyKey): string =>
  `Await getAsync(), use useService under <Suspense>, or inject promised(${nameOf(key)}).`;

export const adviseLimit = (): string =>
  'Look for something that creates or contains itself without end.';

export const adviseNoProvider = (): string =>
  `Render one above this component, with the app's \`container\` or with bindings in \`provide\`.${otherVersions()}`;

export const adviseNotScope = (): string =>
  `Pass what createContainer() or createScope() returned.${otherVersions()}`;

export const adviseTransient = (key: AnyKey): string =>
  `Every render would build another: call useOwned(${nameOf(key)}), or make it scoped.`;

export const adviseUnstable = (): string =>
  'Its services load again and again. Make the value outside the render that suspends, or pass it with latest().';

/** What the React adapter can tell the core, once a provider has rendered. */
export const adapter = (): { isRendering?: () => boolean } => share('adapter', {});

/** The likely cause depends on what makes the ambient scope follow an `await`. */
export function noAmbientScope(follows: 'node' | 'plugin' | undefined): string {
  if (adapter().isRendering?.()) {
    return 'A render has none: call useService() in the component, and pass on what it gives.';
  }
  const handler =
    'A plain event handler has none: wrap it in useHandler() or useAction(). Elsewhere, use withScope() or runInScope().';
  if (!follows) {
    return `An await or a timer ends it, unless you add the plugin from scopewell/vite or, on Node, call installAsyncScopes() from scopewell/node. For one callback, use bindScope(). ${handler}`;
  }
  const lost =
    follows === 'plugin'
      ? "It is also lost in a listener, and in a callback that a dependency calls later: use bindScope(), or name the dependency in the plugin's `include`."
      : 'A listener has the scope of whoever calls it: use bindScope().';
  return `${handler} ${lost}`;
}

export const adviseSource = (): string =>
  'A token takes one of the two; a class is constructed unless it has a factory.';

export const adviseOption = (): string =>
  '`deps` is an array; `dispose` is a function or false; `in` is a name or names, for scoped only; a transient is never `eager`.';

export const adviseLending = (): string =>
  'Pass `scope` alone to lend a scope, or `container` to make a child of one.';

export function adviseInject(key: KeyOrRelationship): string {
  const general =
    'Call it in a field initialiser, a constructor or a factory before its first await, and let a scope build the service. In a component, call useService().';
  // Of the constructors that led straight to `inject`, the outermost was called with `new`.
  const constructors = /inject .*(?:\n\s*at (?:new \w+|<instance_members_initializer>).*)+/.exec(
    stackTrace(),
  )?.[0];
  const service = constructors?.match(/(?<=at new )\w+/g)?.pop() ?? 'Service';
  const overrides = isRelationship(key) ? '' : `fake(${nameOf(key)}, { … })`;
  return `${general} In a test, in place of new ${service}():
  await using test = createTestScope([], { overrides: [${overrides}] });
  const service = await test.scope.getAsync(${service});`;
}
