// Decides whether an instance is its owner's to dispose, and with what.
import type { Disposer, Instance } from './model.ts';
import type { ScopeNode } from './scope.ts';

// Where the symbols are missing, compilers lower `using` to these registered ones.
export const DISPOSE: typeof Symbol.dispose = Symbol.dispose ?? Symbol.for('Symbol.dispose');
export const ASYNC_DISPOSE: typeof Symbol.asyncDispose =
  Symbol.asyncDispose ?? Symbol.for('Symbol.asyncDispose');

type MaybeDisposable = Partial<AsyncDisposable & Disposable & { dispose: unknown }>;

export const isObject = (value: unknown): value is object =>
  typeof value === 'object' ? !!value : typeof value === 'function';

export function disposeMethodOf(value: unknown): (() => unknown) | undefined {
  const target = value as MaybeDisposable | null | undefined;
  const method = target?.[ASYNC_DISPOSE] ?? target?.[DISPOSE] ?? target?.dispose;
  return typeof method === 'function' ? (method as () => unknown) : undefined;
}

const callDisposeMethod: Disposer = (value) => disposeMethodOf(value)?.call(value);

/** Objects whose disposal is settled already, with the scope that settled it. */
export const claims = /* @__PURE__ */ new WeakMap<object, ScopeNode>();

/** Sets the instance's disposer, unless it needs none or another binding handed it out first. */
export function adopt(instance: Instance): void {
  const { binding, owner, value } = instance;
  const { dispose } = binding;
  if (!dispose && !disposeMethodOf(value)) return;
  if (isObject(value)) {
    const first = claims.get(value);
    // A pool may lend an object again, once the `dispose` option has given it back.
    if (first && !(dispose && first.disposed && !owner.disposed)) return;
    claims.set(value, owner);
  }
  if (dispose !== false) instance.disposer = dispose ?? callDisposeMethod;
}
