import 'reflect-metadata';
import { container, inject, injectable, Lifecycle } from 'tsyringe';
import { ID, services } from '../graph.js';

const lifecycles = {
  singleton: Lifecycle.Singleton,
  scoped: Lifecycle.ContainerScoped,
  transient: Lifecycle.Transient,
};

function wire() {
  for (const { type, deps } of services) {
    deps.forEach((dep, i) => inject(dep.name)(type, undefined, i));
    injectable()(type);
  }
  return {
    key: ({ name }) => name,
    create() {
      const root = container.createChildContainer();
      for (const { name, type, lifetime } of services) {
        root.register(name, { useClass: type }, { lifecycle: lifecycles[lifetime] });
      }
      return root;
    },
    child(parent, _, id) {
      const scope = parent.createChildContainer();
      return id ? scope.registerInstance(ID.name, id) : scope;
    },
    get: (scope, key) => scope.resolve(key),
    dispose: (scope) => scope.dispose(),
  };
}

export const forms = { classes: wire };
