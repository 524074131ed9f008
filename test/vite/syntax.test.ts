// Each snippet runs in a scope as the body of an async function, and returns what it saw.
import { createContainer, currentScope, runInScope } from 'scopewell';
import { describe, expect, test } from 'vitest';
import { resultOf, transformed } from './transformed.ts';

const container = createContainer([]);
const within = (name, work) => runInScope(container.createScope({ name }), work);

function here() {
  try {
    return currentScope().name;
  } catch {
    return 'none';
  }
}

const run = (snippet) =>
  resultOf(snippet, { here, within, ok: Promise.resolve() }, (work) => within('mine', work));

const cases = (table) =>
  test.for(Object.entries(table))('%s', async ([, [snippet, expected]]) => {
    expect(await run(snippet)).toEqual(expected);
    expect(here()).toBe('none');
  });

describe('code keeps its meaning', () => {
  cases({
    'without spaces': ['return(await(0,async()=>(await(1),here()))())', 'mine'],
    'with comments around an arrow and a dot': [
      'const f = async (a /* => */) /* = */ => // )\n ((await ok, ok) /* ) */ ) // .\n .then(here)\n return f()',
      'mine',
    ],
    'with an object as the body of an arrow': ['return (async () => ({ a: await 1 }))()', { a: 1 }],
    'where a line ends in an await and has no semicolon': [
      'let n = 1\n await n++\n [n] = [n + 1]\n return n',
      3,
    ],
    'where a bare yield ends a line': [
      'async function* g() { yield\n [1].map(String) }\n return g().next()',
      { done: false },
    ],
    'where an optional chain starts a line': [
      'let seen, a = { ok }\n a?.ok.then(() => (seen = here()))\n await ok\n return seen',
      'mine',
    ],
    'with a loop before else': ['if (0) for await (const a of []) a\n else return here()', 'mine'],
    'with names like those of the plugin': ['const _sw_frame = 1; return await _sw_frame', 1],
    'with this, arguments and super': [
      'return ({ __proto__: { a: () => ok }, b: 2, async c() { await super.a?.().then(); return this.b + arguments[0] } }).c(1)',
      3,
    ],
    'with the names of functions': ['const { a = () => {} } = await {}; return a.name', 'a'],
    'with an await in the key of a class field': [
      'return Object.entries(new (class { [await "a"] = here() })())',
      [['a', 'mine']],
    ],
    'with native async functions': [
      'return [async () => await 1, async function* () {}].map((f) => f.constructor.name)',
      ['AsyncFunction', 'AsyncGeneratorFunction'],
    ],
    'when for await is given nothing iterable': [
      'try { for await (const a of {}); } catch (error) { return [error.name, here()] }',
      ['TypeError', 'mine'],
    ],
  });
});

describe('promise callbacks', () => {
  cases({
    'are bound when spread or called by a string': ['return ok["then"](...[here])', 'mine'],
    'are bound in parentheses': ['return ((ok.then()).then(here)).catch()', 'mine'],
    'are bound in optional calls': ['return ok?.then?.(here)?.catch?.(here)', 'mine'],
    'are bound after an optional method, which keeps its this': [
      'const a = { b: { ok, c() { return this.ok } } }; return a?.b.c?.().then(here)',
      'mine',
    ],
    'are bound after an optional method with a computed name': [
      'const a = { ok, c() { return this.ok } }, name = "c"; return a[await name]?.().then(here)',
      'mine',
    ],
    'leave an optional method its this when its getter runs the same code': [
      `const start = (o) => o.load?.().then((name) => name);
      function load() { return Promise.resolve(this.name) }
      return start({ name: 'outer', get load() { start({ name: 'inner', load }); return load } })`,
      'outer',
    ],
    'leave it its this when a getter runs another optional chain': [
      `const a = { ok, get b() { ({ ok })?.ok.then(); return function () { return this === a && ok } } };
      return a?.b?.().then(here)`,
      'mine',
    ],
    'are bound in a chain that is too long to nest': [
      `return ok${'.then((n = 0) => n + (here() === "mine"))'.repeat(2000)}`,
      2000,
    ],
    'are bound in a long chain of optional links, or skipped with it': [
      `const a = { ok }; a.a = a; const f = (b) => b${'?.a'.repeat(2000)}.ok${'.then(here)'.repeat(99)};
      return [await f(a), f({})]`,
      ['mine', undefined],
    ],
    'are bound in a long chain that is assigned to': [
      `return (ok${'.then(here)'.repeat(99)}.a = 1)`,
      1,
    ],
    'are skipped with the rest of an optional chain': [
      'const a = {}; return [a.b?.c.then(no).d, a.b?.().then(no), a.b?.then(no).catch(no)]',
      [undefined, undefined, undefined],
    ],
    'still fail on a missing promise after an optional link': [
      'try { ({})?.a.then(here) } catch (error) { return error.name }',
      'TypeError',
    ],
    'read each link once': [
      'let n = 0; const a = { get b() { n++; return { ok } } }; await a.b?.ok.then(); return n',
      1,
    ],
    'are handed as they are to what is no promise': [
      'const schema = { catch(f) { return [this === schema, f === here] } }; return schema.catch(here)',
      [true, true],
    ],
    'keep the scope that handed them over, not the one that settles': [
      'let settle; const seen = new Promise((f) => (settle = f)).then(here); within("other", settle); return seen',
      'mine',
    ],
  });
});

describe('timers', () => {
  const shadowed = (code) => [`const own = (f) => f === here; ${code}`, true];
  cases({
    'keep the scope and pass their arguments': [
      'return new Promise((done) => globalThis.setTimeout((a) => done(a + here()), 0, "in "))',
      'in mine',
    ],
    'keep it on every tick': [
      'const seen = []; await new Promise((done) => { const id = setInterval(() => seen.push(here()) > 1 && done(clearInterval(id))) }); return seen',
      ['mine', 'mine'],
    ],
    'are bound beside a block that has the name': [
      '{ let setTimeout } return new Promise((done) => setTimeout(() => done(here())))',
      'mine',
    ],
    'are not a constant of that name': shadowed(
      'const { a: setTimeout } = { a: own }; return setTimeout(here)',
    ),
    'are not a parameter': shadowed('return ((setTimeout) => setTimeout(here))(own)'),
    'are not a hoisted variable': shadowed('{ var setTimeout = own } return setTimeout(here)'),
    'are not a later function': shadowed(
      'return setTimeout(here); function setTimeout(f) { return own(f) }',
    ),
    'are not a method of a local self': shadowed(
      'const self = { setTimeout: own }; return self.setTimeout(here)',
    ),
  });
});

describe('a generator goes on in the scope that asks for its next value', () => {
  const readBy = `const seen = [];
    for (const name of ['one', 'two', 'three']) seen.push((await within(name, () => g.next())).value);
    return seen`;
  const steps = 'async function* steps() { for (;;) { await ok; yield here() } }';
  cases({
    'after a yield': [`${steps} const g = steps(); ${readBy}`, ['one', 'two', 'three']],
    'inside a yield*': [
      `${steps} const g = (async function* () { yield* steps() })(); ${readBy}`,
      ['one', 'two', 'three'],
    ],
  });
});

describe('the scope is absent, not wrong', () => {
  const generator = (body) => `const g = (async function* () { ${body} })();`;
  cases({
    'in the then of a thenable': ['return await { then: (done) => done(here()) }', 'none'],
    'in a generator step that had to queue': [
      `${generator('await ok; yield; yield here()')} g.next(); return (await within('other', () => g.next())).value`,
      'none',
    ],
    'in a generator that is closed by hand': [
      `${generator('try { await ok; yield } finally { yield here() }')} await g.next(); return (await within('other', () => g.return())).value`,
      'none',
    ],
    'in a function that declares one name twice': [
      'var a; function a() {} await ok; return here()',
      'none',
    ],
  });
});

describe('a module', () => {
  test.for([
    ["'use client'\n", "'use client';import "],
    ['#!/usr/bin/env node\n', '#!/usr/bin/env node\nimport '],
  ])('keeps %j first', async ([head, expected]) => {
    const { code } = await transformed(`${head}export const f = async () => await 1`);
    expect(code.slice(0, expected.length)).toBe(expected);
  });

  test("keeps a function's directive first", async () => {
    const { code } = await transformed("export async function f() { 'use server'; await 1 }");
    expect(code).toContain("f() { 'use server';");
  });
});
