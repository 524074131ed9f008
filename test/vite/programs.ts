// Random async programs. `probe(#)` has to see what AsyncLocalStorage gives. `weak(#)` stands
// where the scope cannot follow, so it may also see none. fixtures/run.js has what they call.
import fc from 'fast-check';

/** Fills each `%x` of a form with a value of the arbitrary that the letter names. */
const form = (parts) => (text) => {
  const holes = [...text.matchAll(/%(\w)/g)].map(([, letter]) => parts[letter]);
  return fc.tuple(...holes).map((values) => {
    let at = 0;
    return text.replace(/%\w/g, () => values[at++]);
  });
};

const AWAITED = [
  '1',
  'probe(#)',
  'Promise.resolve()',
  'Promise.resolve().then().then()',
  'Promise.reject(0)',
  'fail()',
  'timer()',
  'gate',
  'thenable(#)',
  'foreign(#)',
  'foreign(#, async () => { weak(#); await 1; weak(#); })',
];

const CALLS = [
  '(async () => { %b })()',
  '(async () => { %b })()',
  '(async () => (await %e, probe(#)))()',
  '(async function (a = probe(#), b = async () => { %b }) { await b(); probe(#); })()',
  'inScope(#, async () => { %b })',
  'inScope(#, async () => { %b })',
  'Promise.all([inScope(#, async () => { %b }), inScope(#, async () => { %b })])',
  'new (class { field = async () => { %b }; static { try { probe(#); } finally { probe(#); } } })().field()',
  '({ async method() { "use strict"\n %b } }).method()',
  'Promise.resolve(%e).then(() => probe(#), () => probe(#)).finally(() => probe(#))',
  'Promise.resolve(%e).then(async () => { %b }).catch(() => probe(#))',
  '({ get: () => gate })?.get?.().then(() => probe(#))',
  'new Promise((done) => setTimeout(() => done(probe(#))))',
  'new Promise((done) => queueMicrotask(() => done((async () => { %b })())))',
  'handOver((async function* () { %g })(), #, #)',
];

const STATEMENTS = ['probe(#);', 'await %e; probe(#);', 'await %e; probe(#);', 'background(%e);'];
const EXITS = ['fail();', 'return %e;', 'return await %e;'];

const COMPOUND = [
  'try { %b } catch { probe(#); %b }',
  'try { %b } catch (error) { probe(#); } finally { probe(#); %b }',
  'try { %b } finally { probe(#); }',
  'probe(#, await %e, probe(#), await %e);',
  'for await (const item of %i) { probe(#); %b } probe(#);',
  'for await (const item of %i) { %b break; } probe(#);',
  'for await (const item of %i) probe(#); probe(#);',
  'for await (const [item = probe(#)] of [[], [1], null]) { %b }',
  'try { await Promise.reject({}); } catch ({ item = probe(#) }) { %b }',
  '{ @: for await (const a of %i) for await (const b of %i) { probe(#); continue @; } } probe(#);',
  '{ @: { for await (const a of %i) { probe(#); break @; } } } probe(#);',
  'for (const item of (function* () { try { yield; } finally { probe(#); } })()) { %b }',
  '{ await using a = %r; %b } probe(#);',
  '{ await using a = null; %b } probe(#);',
  '{ using a = { [Symbol.dispose]: () => probe(#) }; %b } probe(#);',
  '{ using a = { [Symbol.dispose]: () => probe(#) }; await using b = %r, c = (await %e, %r); %b } probe(#);',
  '{ %b\n await using a = %r; probe(#); } probe(#);',
  'for (await using a of [%r, %r]) { %b } probe(#);',
];

const YIELDS = [
  'yield probe(#); probe(#);',
  'yield; probe(#);',
  'yield await %e; probe(#);',
  'yield* %i; probe(#);',
  'try { %g } finally { probe(#); await %e; probe(#); }',
  'try { %g } catch { probe(#); }',
  'for await (const item of %i) { yield; probe(#); }',
];

const ITERABLES = [
  '[1, timer()]',
  '[1, rejected()]',
  '(function* () { try { yield probe(#); yield probe(#); } finally { probe(#); } })()',
  'counted(() => probe(#))',
  'counted(() => probe(#), async () => { await %e; probe(#); })',
  'counted(() => probe(#), fail)',
  'foreignItems(#)',
];

const RESOURCES = [
  '({ [Symbol.dispose]: () => probe(#) })',
  '({ [Symbol.asyncDispose]: fail })',
  '({ async [Symbol.asyncDispose]() { probe(#); await %e; probe(#); } })',
];

/** The parts of a program that nests `depth` deep. */
function partsAt(depth) {
  const inner = depth ? partsAt(depth - 1) : undefined;
  const oneOf = (texts, parts) => fc.oneof(...texts.map(form(parts)));
  const nested = (texts, simple) => (inner ? fc.oneof(simple, oneOf(texts, inner)) : simple);
  const listOf = (statement) =>
    fc.array(statement, { minLength: 1, maxLength: 3 }).map((list) => list.join('\n'));

  const e = nested(CALLS, fc.constantFrom(...AWAITED));
  const i = nested(['(async function* () { %g })()'], oneOf(ITERABLES, { e }));
  const simple = fc.oneof(
    { weight: 6, arbitrary: oneOf(STATEMENTS, { e }) },
    { weight: 1, arbitrary: oneOf(EXITS, { e }) },
  );
  const statement = nested(COMPOUND, simple);
  const yields = nested(YIELDS, fc.constantFrom(...YIELDS.slice(0, 2)));
  const g = listOf(fc.oneof(statement, yields, yields));
  return { e, i, g, r: oneOf(RESOURCES, { e }), b: listOf(statement) };
}

const TASKS = `tasks(
  inScope(#, async () => { %b }),
  inScope(#, async () => { %b }),
  (async () => { %b })(),
);`;

export const programs = form(partsAt(3))(TASKS).map((text) => {
  let ids = 0;
  return text.replaceAll('@', 'outer').replace(/#/g, () => ids++);
});
