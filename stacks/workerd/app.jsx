import { Suspense } from 'react';
import { createContainer, currentScope, scoped, singleton, token } from 'scopewell';
import { installAsyncScopes } from 'scopewell/node';
import { ScopeProvider, useService } from 'scopewell/react';

installAsyncScopes();

export const events = [];
export const User = token('User');
const [Rates, Session, Orders] = ['Rates', 'Session', 'Orders'].map((name) => token(name));

const sleep = (ms) => new Promise((resolve) => setTimeout(resolve, ms));

export const container = createContainer([
  singleton(Rates, {
    factory: () => (events.push('+rates'), sleep(1000).then(() => 'the rates')),
  }),
  scoped(Session, {
    in: 'request',
    deps: [User],
    factory: (user) => ({ user }),
    dispose: ({ user }) => sleep(50).then(() => events.push(`-session of ${user}`)),
  }),
  scoped(Orders, {
    deps: [Session],
    factory: ({ user }) => sleep(200).then(() => ({ text: `orders of ${user}` })),
    dispose: ({ text }) => events.push(`-${text}`),
  }),
]);

const List = () => <p>{useService(Orders).text}</p>;

function Page() {
  const { user } = useService(Session);
  if (user === 'Eve') throw new Error('The shell failed.');
  return (
    <main>
      <h1>{user}</h1>
      <ScopeProvider>
        <Suspense fallback="Loading">
          <List />
        </Suspense>
      </ScopeProvider>
    </main>
  );
}

export const App = ({ scope }) => (
  <ScopeProvider scope={scope}>
    <Page />
  </ScopeProvider>
);

/** The routes that render no page. */
export const api = {
  '/events': () => Response.json(events),
  '/rates': async (scope) => new Response(await scope.getAsync(Rates)),
  '/warm': (scope) => (void scope.getAsync(Rates), new Response('warming')),
  '/me': () => sleep(50).then(() => new Response(currentScope().get(Session).user)),
  '/ticks'(scope) {
    const line = new TextEncoder().encode(`${scope.get(Session).user}\n`);
    const pull = (body) => sleep(50).then(() => body.enqueue(line));
    return new Response(new ReadableStream({ pull }));
  },
};
