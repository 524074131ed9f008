// Run by limits.test.ts. Prints how each input past a limit was refused.
import {
  createContainer,
  inject,
  lazy,
  owned,
  ownerScope,
  ready,
  runInScope,
  scoped,
  token,
  transient,
  value,
  verify,
} from 'scopewell';

const keys = Array.from({ length: 601 }, (_, i) => token(`K${i}`));
const chain = keys.map((key, i) =>
  i ? transient(key, { deps: [keys[i - 1]], factory: (n) => n }) : value(key, 0),
);
const [Self] = keys;

const attempts = {
  chain: () => createContainer(chain).get(keys.at(-1)),
  lazyLookAhead: () =>
    createContainer([chain, transient(Self, { factory: () => 0 })]).get(lazy(keys.at(-1))),
  endlessOwned: () =>
    createContainer([scoped(Self, { deps: [owned(Self)], factory: (make) => make() })])
      .createScope()
      .get(Self),
  endlessOwnedInAmbientScope() {
    class Node {
      child = inject(owned(Node))();
    }
    const scope = createContainer([scoped(Node)]).createScope();
    runInScope(scope, () => scope.get(Node));
  },
  endlessEager() {
    const factory = (scope) => ready(scope.createScope());
    return ready(
      createContainer([scoped(Self, { eager: true, deps: [ownerScope], factory })]).createScope(),
    );
  },
  scopes() {
    for (let scope = createContainer([]), i = 0; i < 2001; i++) scope = scope.createScope();
  },
  endlessDeclaration() {
    const scopes = [];
    scopes.push({ scopes });
    verify(createContainer([]), { scopes });
  },
  endlessList() {
    const list = [];
    list.push(list, list);
    createContainer(list);
  },
};

const outcomes = {};
for (const [name, attempt] of Object.entries(attempts)) {
  try {
    await attempt();
  } catch (error) {
    outcomes[name] = `${error.code}: ${error.message}`;
  }
}
console.log(JSON.stringify(outcomes));
