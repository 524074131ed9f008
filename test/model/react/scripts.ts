// What fast-check generates: a tree, the steps that happen to it, and how its last loads end.
import fc from 'fast-check';
import { Activity } from '../../lifecycle/any-react.ts';

const oneOf = fc.constantFrom;
const weighted = (...pairs) =>
  fc.oneof(...pairs.map(([weight, arbitrary]) => ({ weight, arbitrary })));
const record = (fields) => fc.record(fields, { noNullPrototype: true });
const tagged = (type, fields) => record({ type: fc.constant(type), ...fields });
const seldom = oneOf(false, false, false, true);

const name = oneOf(undefined, 'page');
const grace = oneOf(undefined, undefined, undefined, 0, 0, 500, 3000);

const shared = oneOf('Sync', 'Async', 'Async', 'Query', 'Page', 'Local', 'Noted', 'Injecting');
const owned = oneOf('Sync', 'Async', 'Job', 'Query', 'Injecting');

const leaf = weighted(
  [7, tagged('useService', { of: shared })],
  [3, tagged('useOwned', { of: owned, value: oneOf(0, 1) })],
  [2, tagged('slow')],
  [1, tagged('throw', { on: seldom })],
);

function nodeOf(depth) {
  if (!depth) return leaf;
  const children = fc.array(nodeOf(depth - 1), { minLength: 1, maxLength: depth > 2 ? 2 : 3 });
  const provider = tagged('provider', {
    name,
    value: oneOf(0, 1),
    grace,
    fallback: seldom,
    eager: seldom,
    twin: seldom,
    /** How the app's note, which is like a route's parameter, gets to its services. */
    takes: oneOf(undefined, 'latest', 'closure', 'both'),
    /** Whether a service reads the note as soon as the provider renders. */
    reads: fc.boolean(),
    /** What differs between the two lists of bindings that `side` chooses from. */
    swaps: oneOf(undefined, 'factory', 'decorator', 'in', 'inline'),
    side: oneOf(0, 1),
    children,
  });
  const family = tagged('family', {
    /** Which of the two families it shows. */
    side: oneOf(0, 0, 1),
    value: oneOf(0, 1),
    /** Whether the family is under the nearest scope, and not under the app's. */
    nested: seldom,
    fallback: fc.boolean(),
    twin: seldom,
    children,
  });
  return weighted(
    [4, leaf],
    [6, provider],
    [2, family],
    [3, tagged('suspense', { children })],
    [Activity ? 2 : 0, tagged('activity', { on: fc.boolean(), children })],
    [2, tagged('boundary', { children })],
  );
}

/** Picks among the nodes or loads there are, modulo their number. */
const pick = fc.nat(40);

const lane = oneOf('default', 'sync', 'transition', 'transition');
const what = oneOf('absent', 'key', 'value', 'value', 'value', 'side', 'on', 'grace', 'render');
const by = oneOf('action', 'action', 'hold');

const action = weighted(
  [10, tagged('change', { what, pick, lane })],
  [2, tagged('change', { what: oneOf('side'), pick, lane })],
  [2, tagged('note', { lane })],
  [2, tagged('hold', { by, pick })],
  [
    3,
    // A save, and at once a change to a provider around the button.
    tagged('holdAndLeave', {
      by,
      pick,
      up: oneOf(0, 0, 1, 2),
      what: oneOf('absent', 'key', 'key', 'value', 'side'),
      lane,
    }),
  ],
  [2, tagged('release', { pick })],
  [2, tagged('resetFamily', { pick, all: seldom })],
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
  /** How long the last disposer of each scope takes. */
  closeMs: oneOf(0, 0, 200, 1500),
  families: fc.array(record({ name, grace, keepFor: oneOf(0, 0, 0, 700) }), {
    minLength: 2,
    maxLength: 2,
  }),
  mount: record({ lane: oneOf('default', 'transition'), pause }),
  children: fc.array(nodeOf(4), { minLength: 1, maxLength: 2 }),
  steps: weighted([5, stepsOf(action)], [1, stepsOf(tagged('resolve', { pick }))]),
  ending: oneOf('prompt', 'prompt', 'slow', 'failing', 'abrupt'),
});
