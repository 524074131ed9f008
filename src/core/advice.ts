// The fix that each error suggests. Only `advise` may import this, so that production drops it.
import { chainOf } from './ancestry.ts';
import type { AnyKey } from './keys.ts';
import type { Recipe } from './model.ts';
import { find, winnersIn } from './registry.ts';
import type { ScopeNode } from './scope.ts';

const lookalikes = /* @__PURE__ */ new WeakMap<object, Map<unknown, AnyKey>>();

/** The key that `scope` binds a class under, or the one it has of a name. */
function keyBy(scope: ScopeNode, classOrName: unknown): AnyKey | undefined {
  for (const at of chainOf(scope)) {
    const { registry } = at;
    if (!registry) continue;
    // Indexed once, as `verify` may ask for thousands of keys.
    let index = lookalikes.get(registry);
    if (!index) {
      lookalikes.set(registry, (index = new Map()));
      for (const { binding } of winnersIn(at).values()) {
        index.set(binding.class, binding.key).set(binding.key.name, binding.key);
      }
    }
    if (index.has(classOrName)) return index.get(classOrName);
  }
  return undefined;
}

function missing(key: AnyKey, scope: ScopeNode, askedIn: ScopeNode): string {
  const { advice } = key as { advice?: unknown };
  if (typeof key === 'object' && typeof advice === 'string') return advice;
  const implemented = keyBy(scope, key)?.name;
  if (implemented !== undefined) {
    return `The class is registered under ${implemented}: ask for ${implemented}, or add alias(${key.name}, ${implemented}).`;
  }
  if (find(askedIn, key)) {
    return `A child scope binds it, but dependencies resolve from the scope that owns their dependent. Bind ${key.name} further up, or let that child own the dependent: make it scoped, with no \`in\` that points above.`;
  }
  if (keyBy(scope, key.name)) {
    return `A different key named ${key.name} is bound. Keys match by identity: is its module loaded twice, or its token made twice?`;
  }
  return `Add a binding for ${key.name} to the container or to a provider above. A component does not see a provider that it renders.`;
}

function noScope(binding: Recipe, scope: ScopeNode): string {
  if (!binding.in) {
    return 'The container owns no scoped services: ask a child scope, from createScope() or a <ScopeProvider>.';
  }
  const names = chainOf(scope).flatMap(({ name }) => (name === undefined ? [] : [`"${name}"`]));
  const present = names.length
    ? `The enclosing scopes are ${[...new Set(names)].join(', ')}.`
    : 'No enclosing scope has a name.';
  return `${present} Ask inside a scope named ${binding.in.map((name) => `"${name}"`).join(' or ')}.`;
}

function captive({ key: holder }: Recipe, { key: held, in: names }: Recipe): string {
  return names
    ? `Make ${holder.name} scoped in ${names.join(' or ')}, or give ${held.name} a longer life.`
    : `Make ${holder.name} scoped, or inject owned(${held.name}).`;
}

const notKey = (found: unknown): string =>
  found === undefined
    ? 'It is undefined, which is what a circular import looks like: move the key to a module of its own.'
    : 'Use a class, or a key made by token().';

function notBinding(found: unknown): string {
  const name = (found as { name?: unknown }).name;
  return typeof name === 'string'
    ? `Found ${name} itself: wrap it, as in singleton(${name}) or value(${name}, …).`
    : `Found ${typeof found === 'object' ? 'an object' : `the ${typeof found} ${JSON.stringify(String(found as string))}`}: a list takes what singleton, scoped, transient and value return, arrays of those, false, null and undefined.`;
}

export const advice = {
  missing,
  noScope,
  captive,
  notKey,
  notBinding,
  cycle: () => 'Move what they share into a third service, or inject one of them with lazy().',
  disposed: () => 'Stop the work when its signal aborts, or keep the scope open with hold().',
  async: (name: string) =>
    `Await getAsync(), use useService under <Suspense>, or inject promised(${name}).`,
  limit: () => 'Look for something that creates or contains itself without end.',
  source: () => 'A token takes one of the two; a class is constructed unless it has a factory.',
  options: () =>
    '`deps` is an array; `dispose` is a function or false; `in` is a name or names, for scoped only; a transient is never `eager`.',
  known: (options: readonly string[]) => `It takes { ${options.join(', ')} }.`,
  noProvider: () =>
    "Render one above this component, with the app's `container` or with bindings in `provide`.",
  lent: () => 'Pass `scope` alone to lend a scope, or `container` to make a child of one.',
  notScope: () => 'Pass what createContainer() or createScope() returned.',
  transient: (name: string) =>
    `Every render would build another: call useOwned(${name}), or make it scoped.`,
};

export type Advice = typeof advice;
