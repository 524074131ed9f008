// What fast-check generates: a tree, the steps that happen to it, and how its last loads end.
import fc from 'fast-check';
import { Activity } from '../../lifecycle/any-react.ts';

const oneOf = fc.constantFrom;
const weighted = (...pairs) =>
  fc.oneof(...pairs.map(([weight, arbitrary]) => ({ weight, arbitrary })));
const record = (fields) => fc.record(fields, { noNullPrototype: true });
const tagged = (type, fields) => record({ type: fc.constant(type), ...fields });
const seldom = oneOf(false, false, false, true);

const leaf = weighted(
  [6, tagged('useService', { of: oneOf('Sync', 'Async', 'Async', 'Query', 'Page', 'Local') })],
  [3, tagged('useOwned', { of: oneOf('Sync', 'Async', 'Job', 'Query'), value: oneOf(0, 1) })],
  [2, tagged('slow')],
  [1, tagged('throw', { on: seldom })],
);

function nodeOf(depth) {
  if (!depth) return leaf;
  const children = fc.array(nodeOf(depth - 1), { minLength: 1, maxLength: depth > 2 ? 2 : 3 });
  const provider = tagged('provider', {
    name: oneOf(undefined, 'page'),
    value: oneOf(0, 1),
    fallback: seldom,
    eager: seldom,
    twin: seldom,
    children,
  });
  return weighted(
    [4, leaf],
    [6, provider],
    [3, tagged('suspense', { children })],
    [Activity ? 2 : 0, tagged('activity', { on: fc.boolean(), children })],
    [2, tagged('boundary', { children })],
  );
}

/** Picks among the nodes or loads there are, modulo their number. */
const pick = fc.nat(40);

const action = weighted(
  [
    10,
    tagged('change', {
      what: oneOf('absent', 'key', 'value', 'value', 'on', 'render'),
      pick,
      lane: oneOf('default', 'sync', 'transition', 'transition'),
    }),
  ],
  [4, tagged('resolve', { pick })],
  [2, tagged('resolveAll')],
  [2, tagged('reject', { pick })],
  [2, tagged('reset', { lane: oneOf('sync', 'transition') })],
  [1, tagged('wait', { ms: oneOf(2500, 6000, 11_000, 25_000) })],
);

/** How far the event loop gets before the next step: some tasks, or all for some milliseconds. */
const pause = weighted(
  [2, record({ tasks: fc.nat(3) })],
  [3, record({ ms: oneOf(0, 0, 100, 400) })],
);

const stepsOf = (action) => fc.array(record({ action, pause }), { maxLength: 20, size: 'max' });

export const scripts = record({
  strict: fc.boolean(),
  memo: fc.boolean(),
  /** Whether all has loaded before the first step. */
  warm: fc.boolean(),
  mount: record({ lane: oneOf('default', 'transition'), pause }),
  children: fc.array(nodeOf(4), { minLength: 1, maxLength: 2 }),
  steps: weighted([5, stepsOf(action)], [1, stepsOf(tagged('resolve', { pick }))]),
  ending: oneOf('prompt', 'prompt', 'slow', 'failing', 'abrupt'),
});
