import { createContainer, inject, scoped, singleton, token, transient, value } from 'scopewell';
import { compile, ID, services } from '../graph.js';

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
  const create = () =>
    createContainer(
      rows.map(({ bind, key, type, deps }) =>
        bind(key, withTokens ? { class: type, deps } : { deps }),
      ),
    );
  return { key, create, ...scopesWith(Id) };
}

/** As the manual writes services: classes that carry their binding and call `inject`. Nothing is listed. */
function wireInjected() {
  const keys = new Map([[ID, token('Id')]]);
  for (const it of services) {
    const deps = Object.fromEntries(it.deps.map((dep, i) => [`key${i}`, keys.get(dep)]));
    const source = `class extends Type {
      static binding = bind(this);
      constructor() { super(${Object.keys(deps)
        .map((name) => `inject(${name})`)
        .join()}); }
    }`;
    keys.set(it, compile(source, { Type: it.type, bind: binders[it.lifetime], inject, ...deps }));
  }
  return {
    key: (it) => keys.get(it),
    create: () => createContainer([]),
    ...scopesWith(keys.get(ID)),
  };
}

const scopesWith = (Id) => ({
  child: (parent, _, id) =>
    id ? parent.createScope({ provide: [value(Id, id)] }) : parent.createScope(),
  get: (scope, key) => scope.get(key),
  dispose: (scope) => scope.dispose(),
});

export const forms = {
  tokens: () => wire(true),
  classes: () => wire(false),
  injected: wireInjected,
};
