// A `vm` context of Node 20, which is where Jest's jsdom runs tests, has no dispose symbols.
import { createContext, runInContext } from 'node:vm';
import { expect, test } from 'vitest';
import { bundle } from '../support/serve.ts';

const library = await bundle(new URL('../../src/index.ts', import.meta.url), {
  format: 'iife',
  globalName: 'scopewell',
});

const POLYFILL = `Symbol.dispose = Symbol('dispose'); Symbol.asyncDispose = Symbol('asyncDispose');`;

function run(script) {
  const context = createContext({ log: [] });
  // Later versions of Node have the symbols there too.
  runInContext(
    `Symbol = Object.assign(((real) => (name) => real(name))(Symbol), { for: Symbol.for })`,
    context,
  );
  runInContext(`${library}; ${script}`, context);
  return context.log;
}

test.each([
  ['missing', '', 'Symbol.dispose'],
  ['missing, and the method is async', '', 'Symbol.asyncDispose'],
  ['missing, and a compiler falls back', '', `Symbol.for('Symbol.dispose')`],
  ['polyfilled after the library has loaded', POLYFILL, 'Symbol.dispose'],
  ['polyfilled, and the method is async', POLYFILL, 'Symbol.asyncDispose'],
])('a disposer runs where the symbols are %s', (_, setUp, name) => {
  const log = run(`${setUp}
    class Socket { [${name}]() { log.push('closed'); } }
    const container = scopewell.createContainer([scopewell.singleton(Socket)]);
    container.get(Socket);
    container.dispose();`);
  expect(log).toEqual(['closed']);
});

test('scopes and handles work with symbols that came late', () => {
  const log = run(`const container = scopewell.createContainer([]); ${POLYFILL}
    const scope = container.createScope();
    const held = scopewell.hold(scope);
    scope[Symbol.dispose]();
    log.push(scope.disposed);
    held[Symbol.dispose]();
    log.push(scope.disposed);`);
  expect(log).toEqual([false, true]);
});
