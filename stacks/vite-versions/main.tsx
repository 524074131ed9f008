import { namedLater } from 'named';
import { createRoot } from 'react-dom/client';
import { ScopeProvider } from 'scopewell/react';
import { container, seenBy } from './ambient.js';
import { later as byGlob } from './by-glob.js';
import { later as byPattern } from './by-pattern.js';
import { afterDisposal } from './disposing.ts';
import { later as own } from './own.js';
import { Page } from './page.tsx';

const answerOf = (worker: Worker) =>
  new Promise((done) => {
    worker.onmessage = ({ data }) => done(data);
    worker.onerror = () => done('failed');
  });

const report = async () => ({
  own: await seenBy(own),
  disposal: await seenBy(afterDisposal),
  named: await seenBy(namedLater),
  byGlob: await seenBy(byGlob),
  byPattern: await seenBy(byPattern),
  moduleWorker: await answerOf(
    new Worker(new URL('./module-worker.js', import.meta.url), { type: 'module' }),
  ),
  classicWorker: await answerOf(new Worker(new URL('./classic-worker.js', import.meta.url))),
});

Object.assign(window, { report });

createRoot(document.getElementById('root')!).render(
  <ScopeProvider container={container}>
    <Page id="A" floor={1} />
  </ScopeProvider>,
);
