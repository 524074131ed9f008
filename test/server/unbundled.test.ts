import { expect, onTestFinished, test, vi } from 'vitest';

test('a server in production does not read process.env as it builds services', async () => {
  vi.stubEnv('NODE_ENV', 'production');
  const { createContainer, scoped } = await import('scopewell');
  const { env } = process;
  onTestFinished(() => {
    process.env = env;
    vi.unstubAllEnvs();
  });
  const get = vi.fn(Reflect.get);
  process.env = new Proxy(env, { get });
  class Draft {}
  createContainer([scoped(Draft)])
    .createScope()
    .get(Draft);
  const reads = get.mock.calls.length;
  expect(reads).toBe(0);
});
