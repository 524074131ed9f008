import { transformSync } from 'esbuild';
import { installAsyncScopes } from 'scopewell/node';
import { afterAll, beforeAll } from 'vitest';
import { run } from './fixtures/run.js';
import { evaluate } from './transformed.ts';

/** The random programs drop rejected promises on purpose. */
export function ignoreRejections() {
  const events = ['unhandledRejection', 'rejectionHandled'];
  const ignore = () => {};
  beforeAll(() => events.forEach((event) => process.on(event, ignore)));
  afterAll(() => events.forEach((event) => process.off(event, ignore)));
}

/** Node 20 has no `using`, so it is lowered afterwards, as a build does. */
export function runOnNode(code) {
  const lowered = code.includes('using')
    ? transformSync(code, { supported: { using: false } }).code
    : code;
  return run((names) => evaluate(lowered, names), setImmediate);
}

export function withAsyncScopes(code) {
  const undo = installAsyncScopes();
  return runOnNode(code).finally(undo);
}
