import { serve } from '@hono/node-server';
import { Hono } from 'hono';
import { createContainer, withResponseScope } from 'scopewell';

const container = createContainer([]);
const scopes = [];

/** Sends one line, and then waits for ever. */
function respond(scope) {
  scopes.push(scope);
  const start = (body) => body.enqueue(new TextEncoder().encode('first line\n'));
  return new Response(new ReadableStream({ start }));
}

const app = new Hono()
  .get('/request', ({ req }) => withResponseScope(container, respond, { request: req.raw }))
  .get('/signal', ({ req }) => withResponseScope(container, respond, { signal: req.raw.signal }))
  .get('/deadline', ({ req }) =>
    withResponseScope(container, respond, { request: req.raw, signal: AbortSignal.timeout(200) }),
  )
  .get('/open', (context) => context.json(scopes.filter((scope) => !scope.disposed).length));

serve({ fetch: app.fetch, hostname: process.env.HOST, port: Number(process.env.PORT) });
