import { after, type NextRequest } from 'next/server';
import { value, withResponseScope, type Scope } from 'scopewell';
import { events, sleep } from '../../../services/events';
import { container, Session, User } from '../../../services/server';

export const runtime = 'edge';

function respond(scope: Scope) {
  async function pull(body: ReadableStreamDefaultController) {
    await sleep(50);
    scope.signal.throwIfAborted();
    body.enqueue(new TextEncoder().encode(scope.get(Session).label));
    body.close();
  }
  return new Response(new ReadableStream({ pull }));
}

export const GET = (request: NextRequest) =>
  withResponseScope(container, respond, {
    name: 'request',
    provide: [value(User, request.cookies.get('user')!.value)],
    request,
    waitUntil: after,
  });

// The Edge runtime has globals of its own, and so its own events.
export const POST = () => Response.json(events);
