import { asFunction, asValue, createContainer } from 'awilix';
import { compile, factoryOf, ID, services } from '../graph.js';

function classicFactory({ type, deps }) {
  const params = deps.map((dep) => dep.name).join();
  return compile(`(${params}) => new Type(${params})`, { Type: type });
}

function wire(injectionMode) {
  const rows = services.map((it) => ({
    name: it.name,
    factory:
      injectionMode === 'PROXY' ? factoryOf(it, (dep) => `c.${dep.name}`) : classicFactory(it),
    options: {
      lifetime: it.lifetime.toUpperCase(),
      dispose: it.disposable ? (instance) => instance.dispose() : undefined,
    },
  }));
  return {
    key: ({ name }) => name,
    create() {
      const root = createContainer({ injectionMode });
      for (const { name, factory, options } of rows)
        root.register(name, asFunction(factory, options));
      return root;
    },
    child: (parent, _, id) =>
      id ? parent.createScope().register(ID.name, asValue(id)) : parent.createScope(),
    get: (scope, key) => scope.resolve(key),
    dispose: (scope) => scope.dispose(),
    disposesLater: true,
  };
}

export const forms = { classic: () => wire('CLASSIC'), proxy: () => wire('PROXY') };
