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
  const tiedToScope = mix(
    [8, record('lazy', { of })],
    [6, record('owned', { of, params: list(anyKey, 1) })],
    [2, record('keyed', { of })],
    [3, record('ownerScope')],
    [1, record('ownerSignal')],
  );
  return mix(
    [20, lookup(key)],
    [11, tiedToScope],
    [2, record('current', { of: mix([1, of], [1, tiedToScope]) })],
    [2, promised],
  );
}

// Scopes are counted from the newest, which tend to be the deepest.
const target = { scope: mix([1, fc.nat(1)], [1, index]), evenIfDisposed: oneIn(8) };
const get = record('get', { ...target, need: mix([4, lookup(anyKey)], [1, need(anyKey)]) });
const getAsync = record('getAsync', { ...target, need: lookup(anyKey) });
const provide = list(index, 4);
const grace = pick([3, undefined], [1, 0]);
const create = record('create', { ...target, name, provide, grace });
const dispose = record('dispose', { ...target, evenIfRoot: oneIn(6) });
const hold = record('hold', target);
const release = record('release', { hold: index });
const call = record('call', { ...target, handle: index });
const use = record('use', target);
const settle = record('settle', { gate: index });

/** What user code does on the side. `use` calls what its own service was given, `call` anyone's. */
const reentry = mix(
  [3, get],
  [2, getAsync],
  [1, create],
  [4, dispose],
  [1, hold],
  [2, release],
  [2, call],
  [8, use],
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

/** What a factory or an `init` does while it runs. */
const body = (injects) => ({
  injects,
  reentry: rarely(4, reentry),
  injectsAfterReentry: fc.nat(2),
});

function binding(key, decorators) {
  // Most dependencies point to lower keys, and those live longer, so that most graphs resolve.
  const lower = key ? mix([15, fc.nat(key - 1)], [1, anyKey]) : anyKey;
  const injection = fc.record({
    need: mix([6, need(lower)], [1, lookup(anyKey)]),
    catches: oneIn(3),
  });
  const injects = (n) => mix([n - 1, fc.constant([])], [1, list(injection, 3, 1)]);
  const init = fc.record({
    form: pick([1, 'sync'], [1, 'async']),
    fails: pick([3, 'never'], [2, 'once'], [1, 'always']),
    ...body(injects(6)),
  });
  const code = {
    key: fc.constant(key),
    deps: key ? list(need(lower), 3) : mix([5, fc.constant([])], [1, list(need(lower), 1)]),
    form: pick([2, 'factory'], [2, 'class'], [2, 'async']),
    fails,
    gives: pick([12, 'new'], [2, 'dependency'], [1, 'constant']),
    ...body(injects(key ? 2 : 8)),
    init: rarely(6, init),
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

// Each of these gives the parts of a binding that make some rare cases common.

/** Builds fail and leave transients behind. */
function failing(key) {
  const lower = key ? mix([5, fc.nat(key - 1)], [1, anyKey]) : anyKey;
  const of = mix([3, lookup(lower)], [1, record('promised', { of: lookup(lower) })]);
  const wanted = mix([3, need(lower)], [1, record('lazy', { of })]);
  const injection = fc.record({ need: mix([4, wanted], [1, lookup(anyKey)]), catches: oneIn(3) });
  const uses = mix([4, use], [2, call], [1, reentry]);
  return {
    type: pick([key < 3 ? 3 : 1, 'transient'], [1, 'scoped'], [key % 2, 'singleton']),
    fails: pick([key < 3 ? 12 : 3, 'never'], [1, 'once'], [1, 'always']),
    deps: list(wanted, key && 2),
    injects: list(injection, key && 3),
    reentry: rarely(2, uses),
    disposerReentry: rarely(3, uses),
  };
}

/** Builds wait for one of two loads, and then inject each other. */
function waiting(key) {
  const injection = (keys) => fc.record({ need: lookup(keys), catches: oneIn(4) });
  const other = mix([2, fc.constant(key ^ 1)], [1, anyKey]);
  const load = { form: fc.constant('async'), injects: fc.constant([]) };
  return {
    type: pick([6, 'singleton'], [1, 'scoped']),
    eager: oneIn(2),
    deps: list(need(fc.nat(1)), key < 2 ? 0 : 1),
    ...(key < 2 ? load : { injects: fc.tuple(injection(fc.nat(1)), injection(other)) }),
  };
}

/** Disposers are the first to call a `lazy`, mostly of a singleton. */
function closing(key) {
  const lower = lookup(fc.nat(Math.max(key - 1, 0)));
  const of = mix([3, lower], [1, record('promised', { of: lower })]);
  return {
    type: key < 3 ? pick([4, 'singleton'], [1, 'transient']) : fc.constant('scoped'),
    deps: list(mix([3, record('lazy', { of })], [1, record('keyed', { of })]), key && 2),
    disposerReentry: use,
  };
}

/** Long-lived services call the function of `current` while they are being built. */
function keeping(key) {
  const lower = fc.nat(Math.max(key - 1, 0));
  return {
    type: key < 3 ? pick([3, 'transient'], [1, 'scoped']) : pick([3, 'singleton'], [1, 'scoped']),
    deps: list(key < 3 ? need(lower) : record('current', { of: need(lower) }), key && 2),
    reentry: key < 3 ? rarely(3, use) : use,
  };
}

/** Services of every lifetime take as `optional` those that live in a named scope. */
function doingWithout(key) {
  const of = record('optional', { key: fc.nat(Math.max(key - 1, 0)) });
  const lifetime = { type: pick([1, 'singleton'], [2, 'scoped'], [1, 'transient']) };
  const named = { type: fc.constant('scoped'), in: pick([1, 'page'], [key < 2 ? 2 : 0, 'form']) };
  return {
    ...(key < 2 || key === 4 ? named : lifetime),
    deps: list(mix([3, of], [1, record('lazy', { of })]), key && 2),
  };
}

/** One binding for each key, drawn as usual but for the `parts`. */
const bindingsWith = (parts) =>
  fc.tuple(...KEYS.map((key) => fc.tuple(binding(key, 0), fc.record(parts(key))))).map((pairs) =>
    pairs.map(([spec, drawn], id) => ({
      id,
      atRoot: true,
      ...spec,
      ...(spec.deps && { in: undefined, eager: undefined, ...drawn }),
    })),
  );

const troubledBindings = mix(
  [4, bindingsWith(failing)],
  [2, bindingsWith(waiting)],
  [1, bindingsWith(closing)],
  [1, bindingsWith(keeping)],
  [1, bindingsWith(doingWithout)],
);

const scenarioOf = (steps, bindings) =>
  fc
    .tuple(bindings, grace, list(create, 3, 1), list(steps, 40))
    .map(([bindings, grace, opening, rest]) => ({ bindings, grace, steps: [...opening, ...rest] }));

/** Everything comes to rest between two steps. */
export const scenario = scenarioOf(step, bindings);

/** The same, with bindings that make the rare cases common. */
export const troubledScenario = scenarioOf(step, troubledBindings);

/** Steps are a few microtasks apart, and abort listeners join in. */
export const racingScenario = scenarioOf(
  fc
    .tuple(mix([15, step], [1, record('listen', { ...target, reentry })]), fc.nat(4))
    .map(([each, ticks]) => ({ ...each, ticks })),
  mix([3, bindings], [1, troubledBindings]),
);

const withoutCurrent = (spec) => ({
  ...spec,
  deps: spec.deps?.filter(({ type }) => type !== 'current'),
});

const asOptional = (need) =>
  need.of
    ? { ...need, of: asOptional(need.of) }
    : { ...need, type: need.type === 'key' ? 'optional' : need.type };

const allOptional = (spec) => ({ ...spec, deps: spec.deps?.map(asOptional) });

/** Bindings, and the scopes to declare to `verify`, which cannot know what will be ambient. */
export const wiring = fc.record({
  bindings: mix([2, bindings], [1, bindings.map((specs) => specs.map(allOptional))]).map((specs) =>
    specs.map(withoutCurrent),
  ),
  scopes: list(fc.record({ parent: index, name, provide, uses: list(lookup(anyKey), 2) }), 4, 1),
});
