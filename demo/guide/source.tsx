import { Fragment, useMemo, useState, type ReactNode } from 'react';
import { parse } from 'sugar-high/core';
import { tokenize } from 'sugar-high/lang/typescript';
import type { Lesson } from './lessons.ts';
import { sourceOf } from './sources.ts';

const COLOURED = new Set(['keyword', 'class', 'entity', 'string', 'comment']);

/** The files of a lesson, one at a time. */
export default function Source({ files }: Pick<Lesson, 'files'>): ReactNode {
  const [file, setFile] = useState(files[0]);
  const [whole, setWhole] = useState(false);
  const { lines } = useMemo(() => parse(sourceOf(file), { tokenize }), [file]);
  return (
    <div className="source">
      <div role="group" aria-label="Files in demo/" className="chips">
        {files.map((each) => (
          <button
            key={each}
            type="button"
            aria-pressed={each === file}
            onClick={() => setFile(each)}
          >
            {each}
          </button>
        ))}
        <button
          type="button"
          className="expand"
          aria-expanded={whole}
          onClick={() => setWhole(!whole)}
        >
          {whole ? 'Show less' : 'Show the whole file'}
        </button>
      </div>
      <pre
        key={file}
        className={whole ? 'whole' : undefined}
        role="region"
        aria-label={`Source of ${file}`}
        tabIndex={0}
      >
        {lines.map(({ index, tokens }) => (
          <Fragment key={index}>
            {tokens.map(({ type, value }, i) =>
              COLOURED.has(type) ? (
                <span key={i} className={`code-${type}`}>
                  {value}
                </span>
              ) : (
                value
              ),
            )}
            {'\n'}
          </Fragment>
        ))}
      </pre>
    </div>
  );
}
