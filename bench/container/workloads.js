// Each workload prepares a library and returns one step, which checks its own result. A library
// is { key(service), create(), child(parent, scopedServices, id?), get(scope, key), dispose(scope) }.
import { counters, form, formWithId, singletons, tree, warm } from './graph.js';

export function check(holds) {
  if (!holds) throw new Error('The library gave a wrong result.');
}

function fiveDeep(library, root, scoped) {
  let scope = root;
  for (let i = 1; i <= 5; i++) scope = library.child(scope, i === 5 ? scoped : []);
  return scope;
}

/** Asks for eight services in turn. */
function rotate(library, scope, services, owner = scope) {
  const keys = services.map(library.key);
  const expected = keys.map((key) => library.get(owner, key));
  check(expected.every((instance, i) => instance instanceof services[i].type));
  return () => {
    for (let i = 0; i < 8; i++) check(library.get(scope, keys[i]) === expected[i]);
  };
}

export function cycle(library, root, services, withId) {
  const keys = services.map(library.key);
  const { size } = services[4];
  const ids = [{ size: 1 }, { size: 2 }];
  let turn = 0;
  return () => {
    const id = withId ? ids[++turn & 1] : undefined;
    const scope = library.child(root, services, id);
    let last;
    for (let i = 0; i < 5; i++) last = library.get(scope, keys[i]);
    check(last.size === size + (id ? id.size : 0));
    const before = counters.disposed;
    const outcome = library.dispose(scope);
    if (library.disposesLater) return outcome.then(() => check(counters.disposed === before + 2));
    return check(counters.disposed === before + 2);
  };
}

const eight = singletons.slice(0, 8);

export const workloads = {
  'Warm singleton': {
    operations: 8,
    prepare: (library) => rotate(library, library.create(), eight),
  },
  'Warm scoped, 5 scopes deep': {
    operations: 8,
    prepare: (library) => rotate(library, fiveDeep(library, library.create(), warm), warm),
  },
  'Root singleton, 5 scopes deep': {
    operations: 8,
    prepare(library) {
      const root = library.create();
      return rotate(library, fiveDeep(library, root, []), eight, root);
    },
  },
  'Transient tree of 10': {
    prepare(library) {
      const root = library.create();
      const key = library.key(tree.at(-1));
      let previous;
      return () => {
        const made = library.get(root, key);
        check(made !== previous && made.size === 10);
        previous = made;
      };
    },
  },
  'Scope cycle': { prepare: (library) => cycle(library, library.create(), form) },
  'Scope cycle with a value': {
    prepare: (library) => cycle(library, library.create(), formWithId, true),
  },
  'Cold start': {
    prepare(library) {
      const asked = singletons.slice(0, 20);
      const keys = asked.map(library.key);
      return () => {
        const root = library.create();
        for (let i = 0; i < 20; i++) check(library.get(root, keys[i]).size === asked[i].size);
      };
    },
  },
};
