import * as runtime from 'scopewell/runtime';
import scopewell from 'scopewell/vite';
import { parseAst } from 'vite';

export const context = { parse: parseAst, resolve: async () => null };

/** What the plugin's hook gives for one file, without the cost of a server. */
export const transformed = (code, id = '/app/main.js', options = {}) =>
  scopewell(options).transform.handler.call(context, code, id);

/** Transforms the body of a function, which then reads the runtime from a variable `runtime`. */
export async function transformedBody(code) {
  const result = await transformed(code);
  return (result?.code ?? code).replace(
    /import (\{.*?\}) from 'scopewell\/runtime';/,
    (_, names) => `const ${names.replaceAll(' as ', ': ')} = runtime;`,
  );
}

/** Runs the body of a function, with the runtime and these names as its variables. */
export function evaluate(code, names) {
  // oxlint-disable-next-line typescript/no-implied-eval
  const body = new Function('runtime', ...Object.keys(names), `'use strict'; ${code}`);
  body(runtime, ...Object.values(names));
}

/** Transforms and runs the body of an async function. `around` makes the call. */
export async function resultOf(body, names, around = (work) => work()) {
  const code = await transformedBody(`start(async () => {${body}\n})`);
  return new Promise((done) => evaluate(code, { ...names, start: (work) => done(around(work)) }));
}
