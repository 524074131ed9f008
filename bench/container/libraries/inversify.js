// With its JIT on. It has no scoped lifetime: a child container binds such services as singletons.
import 'reflect-metadata';
import { Container, decorate, inject, injectable } from 'inversify';
import { compile, ID, services } from '../graph.js';

function wire(withFactories) {
  const rows = new Map();
  for (const service of services) {
    const deps = service.deps.map((dep) => dep.name);
    decorate(injectable(), service.type);
    deps.forEach((dep, i) => decorate(inject(dep), service.type, i));
    const params = deps.map((_, i) => `d${i}`).join();
    const factory = compile(`(${params}) => new Type(${params})`, { Type: service.type });
    rows.set(service, { deps, factory });
  }
  function bind(container, service) {
    const { deps, factory } = rows.get(service);
    const to = container.bind(service.name);
    const binding = withFactories ? to.toResolvedValue(factory, deps) : to.to(service.type);
    if (service.lifetime === 'transient') return;
    const kept = binding.inSingletonScope();
    if (service.disposable) kept.onDeactivation((instance) => instance.dispose());
  }
  return {
    key: ({ name }) => name,
    create() {
      const root = new Container({ jitless: false });
      for (const service of services) if (service.lifetime !== 'scoped') bind(root, service);
      return root;
    },
    child(parent, scoped, id) {
      const scope = new Container({ parent, jitless: false });
      if (id) scope.bind(ID.name).toConstantValue(id);
      for (const service of scoped) bind(scope, service);
      return scope;
    },
    get: (scope, key) => scope.get(key),
    dispose: (scope) => scope.unbindAll(),
  };
}

export const forms = { classes: () => wire(false), factories: () => wire(true) };
