import { Link, Outlet, Scripts, useFetcher, useRevalidator } from 'react-router';
import { value } from 'scopewell';
import { Menu } from '../order-desk/pages.jsx';
import { User } from '../order-desk/services.js';
import { container, Session } from './container.server.js';
import { RequestScope, userOf } from './scopes.js';

export const middleware = [
  async ({ request, context }, next) => {
    const user = userOf(request.headers.get('cookie'));
    const provide = [value(User, user), value(Session, `session-of-${user}`)];
    const scope = container.createScope({ name: 'request', provide });
    context.set(RequestScope, scope);
    const response = await next();
    const end = () => scope.dispose();
    if (!response.body) return end().then(() => response);
    const { readable, writable } = new TransformStream();
    response.body.pipeTo(writable).then(end, end);
    return new Response(readable, response);
  },
];

export default function Root() {
  return (
    <html lang="en">
      <head>
        <title>Orders</title>
        <link rel="icon" href="data:," />
      </head>
      <body>
        <Menu Link={Link} preload={useFetcher().load} revalidate={useRevalidator().revalidate} />
        <Outlet />
        <Scripts />
      </body>
    </html>
  );
}
