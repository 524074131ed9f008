// The real library behind the interface that `Reference` has too.
import * as scopewell from 'scopewell';
import { deferred, tracked } from '../../support/helpers.ts';
import { KEYS } from './generate.ts';

/** Every other key is a class. */
const keys = KEYS.map((key) => (key % 2 ? tracked : scopewell.token)(`K${key}`));

const exported = { ...scopewell };

function need({ type, key, of, params = [] }) {
  if (type === 'key') return keys[key];
  if (type === 'ownerScope' || type === 'ownerSignal') return exported[type];
  if (type === 'keyed') return scopewell.keyed({ only: need(of) });
  return exported[type](of ? need(of) : keys[key], ...params.map((param) => keys[param]));
}

function binding(spec, { make, init, dispose, value }) {
  const key = keys[spec.key];
  if (spec.type === 'value') return scopewell.value(key, value);
  if (spec.type === 'alias') return scopewell.alias(key, keys[spec.target]);
  const options = { deps: spec.deps.map(need), init, dispose };
  if (spec.type === 'decorator') return scopewell.decorate(key, make, options);
  class Service {
    constructor(...args) {
      return make(...args);
    }
  }
  const source = spec.form === 'class' ? { class: Service } : { factory: make };
  return exported[spec.type](key, { ...options, ...source, in: spec.in, eager: spec.eager });
}

let makeOnce;
const Once = scopewell.token('Once', (key) =>
  scopewell.transient(key, { factory: () => makeOnce() }),
);

/** Gives the same in every run of one build, as a transient is injected only once. */
function oncePerBuild(make) {
  makeOnce = make;
  return scopewell.inject(Once);
}

export const library = {
  need,
  binding,
  createContainer: scopewell.createContainer,
  hold: scopewell.hold,
  inject: scopewell.inject,
  oncePerBuild,
  ready: scopewell.ready,
  runInScope: scopewell.runInScope,
  defer: deferred,
  when: (promise, resolved, rejected) => void promise.then(resolved, rejected),
};

/** The bindings that a scope lists. Counting from the end favours overrides and decorators. */
export const provided = (bindings, indexes) => [
  ...new Set(indexes.map((i) => bindings.at(-1 - (i % bindings.length)))),
];
