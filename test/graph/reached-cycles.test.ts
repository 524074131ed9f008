// A `lazy` that closes a cycle does not keep its service alive, however that cycle came about.
import { createContainer, inject, lazy, ownerScope, promised, singleton, token } from 'scopewell';
import { expect, test } from 'vitest';

const [Shell, Menu, Store, Theme, Slow] = ['Shell', 'Menu', 'Store', 'Theme', 'Slow'].map((name) =>
  token(name),
);

function logging() {
  const log = [];
  const bind = (key, deps, factory = (first) => ({ first })) =>
    singleton(key, { deps, factory, dispose: () => log.push(key.name) });
  return { log, bind };
}

test('the cycle leads through a build that was still loading when it was first reached', async () => {
  const { log, bind } = logging();
  const container = createContainer([
    singleton(Slow, { factory: async () => {} }),
    bind(Shell, [lazy(Menu)]),
    bind(Menu, [promised(Store)]),
    bind(Store, [Slow], () => ({ theme: inject(Theme) })),
    bind(Theme, [lazy(Menu)]),
  ]);
  await container.get(Shell).first().first;
  container.get(Theme).first();
  await container.dispose();
  expect(log).toEqual(['Shell', 'Menu', 'Store', 'Theme']);
});

test('the cycle leads through the last of many services that need the same one', async () => {
  const { log, bind } = logging();
  const others = Array.from({ length: 50 }, () => token('Other'));
  const container = createContainer([
    others.map((key) => singleton(key, { deps: [Theme], factory: () => ({}) })),
    bind(Shell, others.map(lazy), (...reachers) => reachers),
    bind(Menu, [lazy(Store)]),
    // The way down to Theme is longer than any way up from it.
    bind(Store, [...others.map(() => ownerScope), Theme]),
    bind(Theme, [lazy(Menu)]),
  ]);
  container.get(Menu);
  for (const reach of container.get(Shell)) reach();
  container.get(Menu).first();
  container.get(Theme).first();
  await container.dispose();
  expect(log).toEqual(['Shell', 'Menu', 'Store', 'Theme']);
});
