import { Link, Outlet, Scripts, useFetcher, useRevalidator } from 'react-router';
import { value, withResponseScope } from 'scopewell';
import { Menu } from '../order-desk/pages.jsx';
import { User } from '../order-desk/services.js';
import { container, Session } from './container.server.js';
import { RequestScope, userOf } from './scopes.js';

export const middleware = [
  ({ request, context }, next) => {
    const user = userOf(request.headers.get('cookie'));
    const provide = [value(User, user), value(Session, `session-of-${user}`)];
    const respond = (scope) => {
      context.set(RequestScope, scope);
      return next();
    };
    return withResponseScope(container, respond, {
      name: 'request',
      provide,
      request,
    });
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
