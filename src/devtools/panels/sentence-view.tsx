import type { ReactNode } from 'react';
import type { Sentence } from '../model.ts';
import { Frames } from './failure-list.tsx';
import { Link } from './links.tsx';

const MARK = /^[.,]/;

/** One sentence of an answer, with its links and the app's functions that led to it. */
export function SentenceView({ sentence }: { readonly sentence: Sentence }): ReactNode {
  const { parts, frames } = sentence;
  function render(part: Sentence['parts'][number], index: number): ReactNode {
    if (typeof part === 'string') {
      return typeof parts[index - 1] === 'object' ? part.replace(MARK, '') : part;
    }
    // A line may break after a button, which would leave a comma or a full stop on the next line.
    const next = parts[index + 1];
    return (
      <span key={index} className="swi-mention">
        <Link to={part.to}>{part.text}</Link>
        {typeof next === 'string' && MARK.exec(next)?.[0]}
      </span>
    );
  }
  return (
    <div className="swi-sentence">
      {parts.map(render)} <Frames frames={frames} />{' '}
    </div>
  );
}
