import Link from 'next/link';
import type { ReactNode } from 'react';
import { AppScope } from './providers';

export default function Layout({ children }: { children: ReactNode }) {
  return (
    <html lang="en">
      <head>
        <link rel="icon" href="data:," />
      </head>
      <body>
        <Link href="/" prefetch={false}>
          Home
        </Link>
        <AppScope>{children}</AppScope>
      </body>
    </html>
  );
}
