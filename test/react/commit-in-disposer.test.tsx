// @vitest-environment jsdom
import { flushSync } from 'react-dom';
import { createRoot } from 'react-dom/client';
import { createContainer, scoped, token } from 'scopewell';
import { ScopeProvider, useService } from 'scopewell/react';
import { expect, onTestFinished, test } from 'vitest';

const [Room, Toast] = [token('Room'), token('Toast')];
const Use = ({ of }) => void useService(of);

test("a scope starts after its predecessor's disposer, though another disposer has React commit", async () => {
  const log = [];
  let rooms = 0;
  const root = createRoot(document.createElement('div'));
  onTestFinished(() => root.unmount());
  const container = createContainer([
    scoped(Room, {
      factory: () => ++rooms,
      start: (room) => void log.push(`join ${room}`),
      dispose: (room) => void log.push(`leave ${room}`),
    }),
    scoped(Toast, { factory: () => ({}), dispose: () => show([['second', Room]]) }),
  ]);
  function show(pages) {
    const providers = pages.map(([key, of]) => (
      <ScopeProvider key={key} container={container} name={of.name}>
        <Use of={of} />
      </ScopeProvider>
    ));
    flushSync(() => root.render(providers));
  }

  show([
    ['first', Room],
    ['toast', Toast],
  ]);
  await expect.poll(() => log).toEqual(['join 1']);
  show([
    ['first', Room],
    ['second', Room],
  ]);
  await expect.poll(() => log).toEqual(['join 1', 'leave 1', 'join 2']);
});
