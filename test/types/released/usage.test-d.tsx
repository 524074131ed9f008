// Calls as a program for version 0.1.0 writes them, frozen. Those that bind are in bindings.test-d.ts.
import type { ReactNode } from 'react';
import * as core from 'scopewell';
import type { Binding, Bindings, Hold, Scope, Token } from 'scopewell';
import {
  inProcessLocks,
  Locks,
  webLocks,
  type Lock,
  type LockError,
  type LockErrorCode,
} from 'scopewell/lock';
import * as react from 'scopewell/react';
import { createTestScope } from 'scopewell/testing';
import * as transaction from 'scopewell/transaction';
import { expectTypeOf, test } from 'vitest';

declare const scope: Scope;
declare const Name: Token<string>;
declare const OnSave: Token<react.Latest<() => void>>;
declare class Cart {
  subscribe(listener: () => void): () => void;
  getSnapshot(): { items: string[] };
}

test('scopes', () => {
  expectTypeOf<Scope>().toExtend<Disposable & AsyncDisposable>();
  expectTypeOf(scope.get(Name)).toEqualTypeOf<string>();
  expectTypeOf(scope.getAsync(Cart)).toEqualTypeOf<Promise<Cart>>();
  expectTypeOf(scope.has(Name)).toEqualTypeOf<boolean>();
});

test('errors and verify', () => {
  expectTypeOf<core.ScopeError['code']>().toEqualTypeOf<core.ScopeErrorCode>();
  expectTypeOf<core.ScopeError['path']>().toEqualTypeOf<readonly string[]>();
  expectTypeOf<core.VerifyError['faults']>().toEqualTypeOf<readonly core.ScopeError[]>();
  expectTypeOf<typeof Name | typeof Cart>().toExtend<core.AnyKey>();
  expectTypeOf<core.VerifyWarning['code']>().toEqualTypeOf<core.WarningCode>();
});

test('actions and the ambient scope', () => {
  expectTypeOf(core.withScope(scope, async (job) => job.get(Name), { name: 'job' })).toEqualTypeOf<
    Promise<string>
  >();
  expectTypeOf<Hold>().toExtend<Disposable & { dispose(): void }>();
  expectTypeOf(core.runInScope(scope, () => 1)).toEqualTypeOf<number>();
  expectTypeOf(core.bindScope(scope, (text: string) => text.length)('a')).toEqualTypeOf<number>();
});

test('hooks', () => {
  function useAll() {
    expectTypeOf(react.useService(Cart)).toEqualTypeOf<Cart>();
    expectTypeOf(react.useService(core.optional(Name))).toEqualTypeOf<string | undefined>();
    expectTypeOf(react.useService(core.all(Name))).toEqualTypeOf<string[]>();
    // @ts-expect-error it would give a new function on every render
    react.useService(core.lazy(Name));
    expectTypeOf(react.useOwned(Cart, [core.value(Name, 'a')])).toEqualTypeOf<Cart>();
    expectTypeOf(react.useServiceState(Cart)).toEqualTypeOf<{ items: string[] }>();
    expectTypeOf(react.useServiceState(Cart, (cart) => cart.items.length)).toEqualTypeOf<number>();
    // @ts-expect-error not a store
    react.useServiceState(Name);
    expectTypeOf(react.useScope()).toEqualTypeOf<Scope>();
    return react.useAction(async (click, form: FormData) => form.has(click.get(Name)));
  }
  expectTypeOf(useAll).returns.toEqualTypeOf<(form: FormData) => Promise<boolean>>();
  expectTypeOf(react.latest(OnSave, () => {})).toEqualTypeOf<Binding>();
  // @ts-expect-error not a function
  react.latest(OnSave, 'text');
});

test('the provider makes a scope or lends one', () => {
  const { ScopeProvider } = react;
  expectTypeOf([
    <ScopeProvider
      key="a"
      container={scope}
      name="a"
      provide={[]}
      onError={() => {}}
      timeout={1}
    />,
    <ScopeProvider key="b" scope={scope} fallback="…" />,
    // @ts-expect-error one or the other
    <ScopeProvider key="c" scope={scope} container={scope} />,
    // @ts-expect-error a key is no binding
    <ScopeProvider key="d" provide={[Cart]} />,
  ]).toExtend<ReactNode>();
});

test('transactions', () => {
  type Block = transaction.TransactionBlock;
  expectTypeOf<Block>().toExtend<
    AsyncDisposable & { scope: Scope; complete(): Promise<void>; dispose(): Promise<void> }
  >();
  expectTypeOf(transaction.withTransaction(scope, async (block) => block.scope)).toEqualTypeOf<
    Promise<Scope>
  >();
  const resource = { start: () => [1], commit: (rows: number[]) => rows, rollback() {} };
  expectTypeOf(scope.get(transaction.Transaction).enlist(resource)).toEqualTypeOf<number[]>();
  expectTypeOf<transaction.TransactionError>().toExtend<
    Record<'committed' | 'rolledBack' | 'failedRollbacks', readonly object[]>
  >();
});

test('locks', () => {
  expectTypeOf([webLocks(), inProcessLocks()]).toEqualTypeOf<Bindings[]>();
  expectTypeOf(scope.get(Locks).acquire('a', { timeout: 1 })).toEqualTypeOf<Promise<Lock>>();
  expectTypeOf(scope.get(Locks).tryAcquire('a')).toEqualTypeOf<Promise<Lock | undefined>>();
  expectTypeOf<Lock>().toExtend<
    AsyncDisposable & {
      name: string;
      held: boolean;
      critical(work: () => Promise<number>): Promise<number>;
      wasInterrupted(): Promise<boolean>;
      dispose(): Promise<void>;
    }
  >();
  expectTypeOf<LockError['code']>().toEqualTypeOf<LockErrorCode>();
});

test('tools', () => {
  expectTypeOf(createTestScope([], { overrides: [], name: ['page', 'form'] })).toExtend<
    AsyncDisposable & {
      scope: Scope;
      wrapper(props: { children: ReactNode }): ReactNode;
      dispose(): Promise<void>;
    }
  >();
});
