// Today's declarations against those that 0.2.0 added. carried.test-d.ts has its calls.
import * as core from 'scopewell';
import * as devtools from 'scopewell/devtools';
import * as lock from 'scopewell/lock';
import * as react from 'scopewell/react';
import * as vite from 'scopewell/vite';
import { assertType, test } from 'vitest';
import type * as was from './surface-0.2.0.ts';

declare function some<T>(): T;

test('each entry can stand in for that of 0.2.0', () => {
  assertType<was.Core>(core);
  assertType<was.React>(react);
  assertType<was.Devtools>(devtools);
  assertType<was.Vite>(vite);
});

test('what a program of 0.2.0 passes is still taken', () => {
  assertType<Pick<core.ScopeOptions, keyof was.ScopeOptions>>(some<was.ScopeOptions>());
  assertType<Pick<react.ScopeProviderProps, keyof was.OwningProps>>(some<was.OwningProps>());
  assertType<react.Store<number>>(some<was.Store<number>>());
  assertType<core.WarningCode>(some<was.WarningCode>());
});

test('what a program of 0.2.0 is handed keeps every member', () => {
  assertType<was.AcquiredScope>(some<core.AcquiredScope>());
  assertType<was.ScopeFamily<number>>(some<core.ScopeFamily<number>>());
  assertType<was.Lock>(some<lock.Lock>());
});
