import { configureStore } from '@reduxjs/toolkit';
import { Store } from '@tanstack/store';
import { atom } from 'nanostores';
import { createContainer, inject, scopeFamily, service, singleton, value } from 'scopewell';
import type { Resolved, ScopeFamily, ScopeName } from 'scopewell';
import { useService, useServiceState } from 'scopewell/react';
import { assertType, expectTypeOf, test } from 'vitest';
import { createStore } from 'zustand/vanilla';

test('a service has the type of its factory, awaited', () => {
  const Config = service('Config', async () => ({ url: '' }));
  const Url = service('Url', () => inject(Config).url, { in: 'page' });
  const Raw = service('Raw', async () => 1, { await: false });
  expectTypeOf<Resolved<typeof Config>>().toEqualTypeOf<{ url: string }>();
  expectTypeOf(useService(Url)).toEqualTypeOf<string>();
  expectTypeOf<Resolved<typeof Raw>>().toEqualTypeOf<Promise<number>>();
  createContainer([Url.binding, value(Config, { url: '' }), singleton(Url, { factory: () => '' })]);
  // @ts-expect-error A value has to fit.
  value(Url, 1);
});

test('init, start and dispose get the instance', () => {
  service('Db', async () => ({ open: async () => {} }), {
    init: (db) => db.open(),
    start: (db) => void expectTypeOf(db).toEqualTypeOf<{ open: () => Promise<void> }>(),
    dispose: (db) => db.open(),
  });
  class Db {
    static readonly binding = singleton(this, { init: (db) => db.open() });
    async open() {}
  }
  expectTypeOf(inject(Db)).toEqualTypeOf<Db>();
});

test('without a declaration, a scope may have any name', () => {
  expectTypeOf<ScopeName>().toEqualTypeOf<string>();
});

test('the state is that of a store, or of a store member', () => {
  const Zustand = service('', () => ({ store: createStore(() => ({ n: 1 })) }));
  const Redux = service('', () => ({ store: configureStore({ reducer: () => ({ n: 1 }) }) }));
  const TanStack = service('', () => ({ store: new Store({ n: 1 }) }));
  const Nano = service('', () => atom({ n: 1 }));
  expectTypeOf(useServiceState(Zustand)).toEqualTypeOf<{ n: number }>();
  expectTypeOf(useServiceState(Redux, (state) => state.n)).toEqualTypeOf<number>();
  expectTypeOf(useServiceState(TanStack, (state) => state.n)).toEqualTypeOf<number>();
  expectTypeOf(useServiceState(Nano)).toEqualTypeOf<{ n: number }>();
  // @ts-expect-error It has no store.
  useServiceState(service('', () => ({ store: 1 })));
});

test('a family lists its ids, and still stands in for one of fewer ids', () => {
  const family = scopeFamily<number>(createContainer([]), () => ({}));
  expectTypeOf(family.ids()).toEqualTypeOf<number[]>();
  assertType<ScopeFamily<1 | 2>>(family);
  void family.reset();
  // @ts-expect-error An id that may be missing must not reset them all.
  void family.reset(undefined);
});
