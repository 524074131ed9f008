// With `strict: false`, its documented fast mode, which checks neither cycles nor lifetimes.
import { Container } from '@inferdi/inferdi';
import { factoryOf, ID, services } from '../graph.js';

function wire(withFactories) {
  const rows = services.map((it) => ({
    ...it,
    deps: it.deps.map((dep) => dep.name),
    factory: factoryOf(it, (dep) => `c.get('${dep.name}')`),
  }));
  return {
    key: ({ name }) => name,
    create() {
      const root = new Container({ strict: false });
      for (const { name, type, deps, factory, lifetime } of rows) {
        if (withFactories) root.registerFactory(name, factory, lifetime);
        else root.registerClass(name, type, deps, lifetime);
      }
      return root;
    },
    child: (parent, _, id) =>
      id ? parent.createScope().registerValue(ID.name, id) : parent.createScope(),
    get: (scope, key) => scope.get(key),
    dispose: (scope) => scope[Symbol.dispose](),
  };
}

export const forms = { classes: () => wire(false), factories: () => wire(true) };
