import { renderToReadableStream } from 'react-dom/server';
import { value, withResponseScope } from 'scopewell';
import { api, App, container, User } from './app.jsx';

const userOf = (request) => request.headers.get('user');

async function respond(request, scope) {
  const route = api[new URL(request.url).pathname];
  return route ? route(scope) : new Response(await renderToReadableStream(<App scope={scope} />));
}

export default {
  fetch: (request, env, context) =>
    withResponseScope(container, (scope) => respond(request, scope), {
      name: 'request',
      provide: [value(User, userOf(request))],
      request,
      waitUntil: (work) => context.waitUntil(work),
    }),
};
