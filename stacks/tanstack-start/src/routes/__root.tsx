import { createRootRoute, Link, Outlet, Scripts } from '@tanstack/react-router';

export const Route = createRootRoute({ component: Root });

function Root() {
  return (
    <html lang="en">
      <head>
        <link rel="icon" href="data:," />
      </head>
      <body>
        <Link to="/">Home</Link>
        <Outlet />
        <Scripts />
      </body>
    </html>
  );
}
