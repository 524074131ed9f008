// Scenarios as plain data: bindings, what their user code does, and the steps to play.
// A number that picks a scope, a gate or a handle is taken modulo how many there are by then.
import fc from 'fast-check';

export const KEYS = [0, 1, 2, 3, 4, 5];

/** One of the values, each given as `[weight, value]`. */
const pick = (...choices) =>
  fc.constantFrom(...choices.flatMap(([weight, value]) => Array(weight).fill(value)));
const mix = (...choices) =>
  fc.oneof(...choices.map(([weight, arbitrary]) => ({ weight, arbitrary })));
const oneIn = (n) => pick([n - 1, false], [1, true]);
const record = (type, fields) =>
  fc.record({ type: fc.constant(type), ...fields }, { noNullPrototype: true });
const list = (item, maxLength, minLength = 0) =>
  fc.array(item, { minLength, maxLength, size: 'max' });
const rarely = (n, arbitrary) => mix([n - 1, fc.constant(undefined)], [1, arbitrary]);

const index = fc.nat(11);
const anyKey = fc.constantFrom(...KEYS);
const name = pick([2, undefined], [3, 'page'], [2, 'form']);

const lookup = (key) =>
  mix([6, record('key', { key })], [1, record('optional', { key })], [1, record('all', { key })]);

function need(key) {
  const promised = record('promised', { of: lookup(key) });
  // What is resolved later may point anywhere, so it makes deliberate cycles.
  const of = mix([3, lookup(key)], [1, lookup(anyKey)], [1, promised]);
  return mix(
    [20, lookup(key)],
    [3, record('lazy', { of })],
    [3, record('owned', { of, params: list(anyKey, 1) })],
    [1, record('keyed', { of })],
    [1, record('current', { of })],
    [1, promised],
    [2, record('ownerScope')],
  );
}

// Scopes are counted from the newest, which tend to be the deepest.
const target = { scope: mix([1, fc.nat(1)], [1, index]), evenIfDisposed: oneIn(8) };
const get = record('get', { ...target, need: mix([4, lookup(anyKey)], [1, need(anyKey)]) });
const getAsync = record('getAsync', { ...target, need: lookup(anyKey) });
const provide = list(index, 4);
const create = record('create', { ...target, name, provide });
const dispose = record('dispose', { ...target, evenIfRoot: oneIn(6) });
const hold = record('hold', target);
const release = record('release', { hold: index });
const call = record('call', { ...target, handle: index });
const settle = record('settle', { gate: index });

/** What a factory or a disposer does on the side. `use` calls what its own `deps` gave it. */
const reentry = mix(
  [3, get],
  [2, getAsync],
  [1, create],
  [4, dispose],
  [1, hold],
  [2, release],
  [5, record('use', target)],
);

const step = mix(
  [7, get],
  [7, getAsync],
  [4, create],
  [3, dispose],
  [2, hold],
  [2, release],
  [4, call],
  [9, settle],
  [1, record('ready', target)],
  [1, record('inspect', { ...target, key: anyKey })],
);

const fails = pick([12, 'never'], [2, 'once'], [1, 'always']);

function binding(key, decorators) {
  // Most dependencies point to lower keys, and those live longer, so that most graphs resolve.
  const lower = key ? mix([15, fc.nat(key - 1)], [1, anyKey]) : anyKey;
  const code = {
    key: fc.constant(key),
    deps: key ? list(need(lower), 3) : mix([5, fc.constant([])], [1, list(need(lower), 1)]),
    form: pick([2, 'factory'], [2, 'class'], [2, 'async']),
    fails,
    gives: pick([12, 'new'], [2, 'dependency'], [1, 'constant']),
    reentry: rarely(5, reentry),
    disposal: pick(
      [3, 'dispose'],
      [1, 'Symbol.dispose'],
      [1, 'Symbol.asyncDispose'],
      [3, 'option'],
      [1, 'false'],
      [1, 'none'],
    ),
    disposerIsAsync: oneIn(4),
    disposerFails: oneIn(7),
    disposerReentry: rarely(5, reentry),
  };
  const names = pick([6, undefined], [2, 'page'], [1, 'form'], [1, ['page', 'form']]);
  return mix(
    [[8, 6, 4, 2, 2, 2][key], record('singleton', { ...code, eager: oneIn(6) })],
    [[1, 2, 4, 6, 6, 6][key], record('scoped', { ...code, eager: oneIn(8), in: names })],
    [3, record('transient', code)],
    [key ? 1 : 3, record('value', { key: code.key })],
    [key ? 2 : 0, record('alias', { key: code.key, target: lower })],
    [decorators, record('decorator', code)],
  );
}

/** The container lists those that are `atRoot`. A scope may list any of them, also again. */
const bindings = fc
  .tuple(
    fc.tuple(...KEYS.map((key) => fc.tuple(binding(key, 0), pick([15, true], [1, false])))),
    list(fc.tuple(fc.oneof(...KEYS.map((key) => binding(key, 12))), oneIn(3)), 6),
  )
  .map((lists) => lists.flat().map(([spec, atRoot], id) => ({ id, atRoot, ...spec })));

const scenarioOf = (steps) =>
  fc
    .tuple(bindings, list(create, 3, 1), list(steps, 40))
    .map(([bindings, opening, rest]) => ({ bindings, steps: [...opening, ...rest] }));

/** Everything comes to rest between two steps. */
export const scenario = scenarioOf(step);

/** Steps are a few microtasks apart, and abort listeners join in. */
export const racingScenario = scenarioOf(
  fc
    .tuple(mix([15, step], [1, record('listen', { ...target, reentry })]), fc.nat(4))
    .map(([each, ticks]) => ({ ...each, ticks })),
);

const withoutCurrent = (spec) => ({
  ...spec,
  deps: spec.deps?.filter(({ type }) => type !== 'current'),
});

/** Bindings, and the scopes to declare to `verify`, which cannot know what will be ambient. */
export const wiring = fc.record({
  bindings: bindings.map((specs) => specs.map(withoutCurrent)),
  scopes: list(fc.record({ parent: index, name, provide, uses: list(lookup(anyKey), 2) }), 4, 1),
});
