// A React root on the real scheduler, without `act`.
import { flushSync } from 'react-dom';
import { createRoot } from 'react-dom/client';
import { startTransition, StrictMode } from 'react';
import { expect, onTestFinished, vi } from 'vitest';
import { sleep } from './helpers.ts';

const visibleText = (node) =>
  node.style?.display === 'none'
    ? ''
    : (node.nodeValue ?? [...node.childNodes].map(visibleText).join(''));

/** Renders in StrictMode unless told otherwise, and unmounts when the test has finished. */
export function createRealRoot({ strict = true } = {}) {
  globalThis.IS_REACT_ACT_ENVIRONMENT = false;
  const element = document.body.appendChild(document.createElement('div'));
  const root = createRoot(element, { onCaughtError() {} });
  onTestFinished(() => (root.unmount(), element.remove()));
  const show = (tree) => root.render(strict ? <StrictMode>{tree}</StrictMode> : tree);
  return {
    element,
    text: () => visibleText(element),
    render: (tree) => (flushSync(() => show(tree)), sleep()),
    transition: (tree) => (startTransition(() => show(tree)), sleep(10)),
    shows: (text) => until(() => expect(visibleText(element)).toBe(text)),
    click: (label) =>
      [...element.querySelectorAll('button')].find((it) => it.textContent === label).click(),
  };
}

export const until = (check) => vi.waitFor(check, { timeout: 8000, interval: 5 });
