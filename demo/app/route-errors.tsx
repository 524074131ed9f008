import type { ReactNode } from 'react';
import { Link } from 'react-router';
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
  return (
    <>
      <h1>Page not loaded</h1>
      <Notice tone="error">
        This page could not be downloaded. Save your open orders, check the connection and reload.
      </Notice>
    </>
  );
}
