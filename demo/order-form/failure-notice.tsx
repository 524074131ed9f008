import { useLayoutEffect, useRef, type ReactNode } from 'react';
import { useService, useServiceState } from 'scopewell/react';
import { Notice } from '../shared/notice.tsx';
import { OrderSaver } from './order-saver.ts';
import { UnsavedReport } from './unsaved-report.ts';

/** Says that a save has failed. While this is hidden or scrolled away, the session says it instead. */
export function FailureNotice(): ReactNode {
  const report = useService(UnsavedReport);
  const problem = useServiceState(OrderSaver, (saving) => saving.problem);
  const box = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => {
    if (!problem || !box.current) return;
    // The observer's first call comes a frame later, and two notices must not flash meanwhile.
    report.setFailureInView(true);
    const observer = new IntersectionObserver(
      (entries) => report.setFailureInView(entries.at(-1)!.intersectionRatio >= 0.5),
      { threshold: 0.5 },
    );
    observer.observe(box.current);
    return () => {
      observer.disconnect();
      report.setFailureInView(false);
    };
  }, [problem, report]);
  return (
    problem && (
      <div ref={box}>
        <Notice tone="error">Not saved. {problem} Your edits are still here.</Notice>
      </div>
    )
  );
}
