import { renderToReadableStream } from 'react-dom/server';
import { ServerRouter } from 'react-router';
import { ScopeProvider } from 'scopewell/react';
import { RequestScope } from './scopes.js';

export default async function handleRequest(request, status, headers, routerContext, context) {
  const body = await renderToReadableStream(
    <ScopeProvider scope={context.get(RequestScope)}>
      <ServerRouter context={routerContext} url={request.url} />
    </ScopeProvider>,
    { signal: request.signal },
  );
  headers.set('Content-Type', 'text/html; charset=utf-8');
  return new Response(body, { status, headers });
}
