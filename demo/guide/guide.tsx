import { createElement, useState, type ReactNode } from 'react';
import { useService } from 'scopewell/react';
import type { Lessons } from './lessons.ts';
import { SourceView } from './source-view.ts';

/** What a page demonstrates, what to try on it, and the source that does it. */
export function Guide({ lessons }: { readonly lessons: Lessons }): ReactNode {
  const source = useService(SourceView);
  const [lesson, setLesson] = useState(lessons[0]);
  // On a phone it would fill the first screen.
  const [startsOpen] = useState(() => innerWidth >= 640);
  return (
    <details open={startsOpen} className="card guide">
      <summary>What Scopewell does on this page</summary>
      <div className="guide-body">
        <div className="lesson">
          <div role="group" aria-label="Lessons" className="chips">
            {lessons.map((each) => (
              <button
                key={each.title}
                type="button"
                aria-pressed={each === lesson}
                onClick={() => setLesson(each)}
              >
                {each.title}
              </button>
            ))}
          </div>
          <p>{withCode(lesson.shows)}</p>
          <p>
            <strong>Try it.</strong> {withCode(lesson.toTry)}
          </p>
        </div>
        {createElement(source, { key: lesson.title, files: lesson.files })}
      </div>
    </details>
  );
}

/** What stands between backticks is set as code. */
const withCode = (text: string): ReactNode =>
  text.split('`').map((part, i) => (i % 2 ? <code key={i}>{part}</code> : part));
