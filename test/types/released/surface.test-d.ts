// Today's declarations against the frozen ones. An addition passes; a removal or a change fails.
import * as core from 'scopewell';
import * as devtools from 'scopewell/devtools';
import * as lock from 'scopewell/lock';
import * as node from 'scopewell/node';
import * as react from 'scopewell/react';
import * as testing from 'scopewell/testing';
import * as transaction from 'scopewell/transaction';
import { assertType, test } from 'vitest';
import type * as was from './surface.ts';

declare function some<T>(): T;

/** What a program wrote still fits, and none of its properties has become unknown. */
declare function assertTakes<Now, Was extends Now>(
  ...dropped: keyof Was extends keyof Now ? [] : [Exclude<keyof Was, keyof Now>]
): void;

type Kind = typeof transaction.Transaction;

test('each entry can stand in for its released self', () => {
  assertType<was.Core>(core);
  assertType<was.React>(react);
  assertType<was.Transactions<Kind>>(transaction);
  assertType<was.Locking>(lock);
  assertType<was.Node>(node);
  assertType<was.Devtools>(devtools);
  assertType<was.Testing>(testing);
});

test('every option and prop is still taken', () => {
  assertTakes<core.ScopeOptions, was.ScopeOptions>();
  assertTakes<core.VerifyOptions, was.VerifyOptions>();
  assertTakes<core.ScopeDeclaration, was.ScopeDeclaration>();
  assertTakes<react.ScopeProviderProps, was.OwningProps>();
  assertTakes<react.ScopeProviderProps, was.LendingProps>();
  assertTakes<transaction.TransactionOptions, was.TransactionOptions<Kind>>();
  assertTakes<devtools.InspectorProps, was.InspectorProps>();
  assertTakes<testing.TestScopeOptions, was.TestScopeOptions>();
  assertType<core.Bindings>(some<was.Bindings>());
});

test('what a program implements needs no new member', () => {
  assertTakes<react.Store<number>, was.Store<number>>();
  assertTakes<react.Latest<number>, was.Latest<number>>();
  assertTakes<transaction.Resource<number>, was.Resource<number>>();
  assertTakes<transaction.Transaction, was.Transaction>();
  assertTakes<lock.Locks, was.Locks>();
  assertTakes<lock.Lock, was.Lock>();
  assertTakes<core.Owned<number>, was.Owned<number>>();
  assertTakes<core.Hold, was.Hold>();
});

test('what a program is handed keeps every member', () => {
  type Api = { load(id: string): number };
  assertType<was.Scope>(some<core.Scope>());
  assertType<was.Owned<number>>(some<core.Owned<number>>());
  assertType<was.Hold>(some<core.Hold>());
  assertType<was.Call<Api, 'load', [string], number>>(some<core.Call<Api>>());
  assertType<was.VerifyWarning>(some<core.VerifyWarning>());
  assertType<was.Latest<number>>(some<react.Latest<number>>());
  assertType<was.TransactionBlock>(some<transaction.TransactionBlock>());
  assertType<was.Lock>(some<lock.Lock>());
  assertType<was.TestScope>(some<testing.TestScope>());
});

test('every code is still a code', () => {
  assertType<core.ScopeErrorCode>(some<was.ScopeErrorCode>());
  assertType<core.WarningCode>(some<was.WarningCode>());
  assertType<lock.LockErrorCode>(some<was.LockErrorCode>());
  assertType<transaction.TransactionErrorCode>(some<was.TransactionErrorCode>());
});
