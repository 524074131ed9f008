import { createContainer, scoped, singleton, token, transient, value } from 'scopewell';
import { ID, services } from '../graph.js';

const binders = { singleton, scoped, transient };

export function wire(withTokens, listed = services) {
  const Id = token('Id');
  const keys = new Map(listed.map((it) => [it, withTokens ? token(it.name) : it.type]));
  const key = (service) => (service === ID ? Id : keys.get(service));
  const rows = listed.map((it) => ({
    bind: binders[it.lifetime],
    key: key(it),
    type: it.type,
    deps: it.deps.map(key),
  }));
  return {
    key,
    create: () =>
      createContainer(
        rows.map(({ bind, key, type, deps }) =>
          bind(key, withTokens ? { class: type, deps } : { deps }),
        ),
      ),
    child: (parent, _, id) =>
      id ? parent.createScope({ provide: [value(Id, id)] }) : parent.createScope(),
    get: (scope, key) => scope.get(key),
    dispose: (scope) => scope.dispose(),
  };
}

export const forms = { tokens: () => wire(true), classes: () => wire(false) };
