import { Suspense, useLayoutEffect, type ReactNode } from 'react';
import { Guide } from '../guide/guide.tsx';
import { LESSONS } from '../guide/lessons.ts';
import { ErrorBoundary } from './error-boundary.tsx';
import { Loading } from './loading.tsx';

interface PageProps {
  readonly title: keyof typeof LESSONS;
  /** Controls beside the heading. */
  readonly tools?: ReactNode;
  /** What has to come before the guide. */
  readonly lead?: ReactNode;
  readonly children?: ReactNode;
}

/** A page's heading and guide, and the loading and error states of its content. */
export function Page({ title, tools, lead, children }: PageProps): ReactNode {
  const what = title.toLowerCase();
  // Not a <title> element: that of a hidden tab would stay in the document.
  useLayoutEffect(() => {
    document.title = `${title} · Scopewell order desk`;
    // This comes before any effect of the content, which may scroll to a form.
    scrollTo(0, 0);
  }, [title]);
  return (
    <>
      <div className="page-head">
        <h1>{title}</h1>
        {tools}
      </div>
      {lead}
      <Guide lessons={LESSONS[title]} />
      <ErrorBoundary what={what}>
        <Suspense fallback={<Loading what={what} />}>{children}</Suspense>
      </ErrorBoundary>
    </>
  );
}
