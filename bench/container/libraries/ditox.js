// A scoped factory belongs to the container that binds it, so each child binds those it needs.
import { createContainer, token } from 'ditox';
import { factoryOf, ID, services } from '../graph.js';

function wire() {
  const tokens = Object.fromEntries([ID, ...services].map(({ name }) => [name, token(name)]));
  const onRemoved = (instance) => instance.dispose();
  const rowOf = (it) => ({
    key: tokens[it.name],
    factory: factoryOf(it, (dep) => `c.resolve(${dep.name})`, tokens),
    options: { scope: it.lifetime, onRemoved: it.disposable ? onRemoved : undefined },
  });
  const rows = new Map(services.map((it) => [it, rowOf(it)]));
  const rootRows = [...rows.values()];
  const childRows = new WeakMap();
  function bind(container, listed) {
    for (const { key, factory, options } of listed) container.bindFactory(key, factory, options);
    return container;
  }
  return {
    key: ({ name }) => tokens[name],
    create: () => bind(createContainer(), rootRows),
    child(parent, scoped, id) {
      const scope = createContainer(parent);
      if (id) scope.bindValue(tokens[ID.name], id);
      if (!scoped.length) return scope;
      if (!childRows.has(scoped))
        childRows.set(
          scoped,
          scoped.map((it) => rows.get(it)),
        );
      return bind(scope, childRows.get(scoped));
    },
    get: (scope, key) => scope.resolve(key),
    dispose: (scope) => scope.removeAll(),
  };
}

export const forms = { factories: wire };
