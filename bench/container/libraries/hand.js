// No container: each service has a getter, and a scope is a plain object.
import { compile, ID, services } from '../graph.js';

function wire() {
  const getters = { [ID.name]: (scope) => scope.id };
  for (const { name, type, lifetime, deps } of services) {
    const make = `new Type(${deps.map((dep) => `${dep.name}(scope)`).join()})`;
    const keeper = { singleton: 'scope.singletons', scoped: '(scope.own ??= {})' }[lifetime];
    const inputs = Object.fromEntries(deps.map((dep) => [dep.name, getters[dep.name]]));
    getters[name] = compile(`(scope) => ${keeper ? `${keeper}.${name} ??= ` : ''}${make}`, {
      Type: type,
      ...inputs,
    });
  }
  return {
    key: ({ name }) => getters[name],
    create: () => ({ singletons: {}, own: undefined, id: undefined }),
    child: ({ singletons }, _, id) => ({ singletons, own: undefined, id }),
    get: (scope, getter) => getter(scope),
    dispose({ own }) {
      (own.FormDraft ?? own.OrderDraft).dispose();
      (own.FormContext ?? own.OrderContext).dispose();
    },
  };
}

export const forms = { getters: wire };
