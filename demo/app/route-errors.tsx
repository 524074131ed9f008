import type { ReactNode } from 'react';
import { isRouteErrorResponse, Link, useRevalidator, useRouteError } from 'react-router';
import { explain } from '../shared/explain.ts';
import { Notice } from '../shared/notice.tsx';

export function NotFound(): ReactNode {
  return (
    <>
      <h1>Page not found</h1>
      <p>
        There is nothing at this address. <Link to="/orders">Go to the orders</Link>.
      </p>
    </>
  );
}

export function PageNotLoaded(): ReactNode {
  const error = useRouteError();
  const { revalidate } = useRevalidator();
  if (isRouteErrorResponse(error)) return <NotFound />;
  return (
    <>
      <h1>Page not loaded</h1>
      {error instanceof TypeError ? (
        <Notice tone="error">
          This page could not be downloaded. Save your open orders, check the connection and reload.
        </Notice>
      ) : (
        <Notice tone="error" action={{ label: 'Try again', run: () => void revalidate() }}>
          {explain(error)}
        </Notice>
      )}
    </>
  );
}
