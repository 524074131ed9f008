// Decides whether an instance is its owner's to dispose, and with what.
import { Claim } from './claims.ts';
import type { Disposer, Instance } from './model.ts';
import { trail } from './trail.ts';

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

/** Sets the instance's disposer, unless it needs none or another binding handed it out first. */
export function adopt(instance: Instance): void {
  const { binding, owner, value } = instance;
  const { dispose } = binding;
  const byOption = typeof dispose === 'function';
  if (!byOption && disposeMethodOf(value) === undefined) return;
  // A pool may lend an object again, once the `dispose` option has given it back.
  if (isObject(value) && !Claim.take(value, byOption ? owner : true, binding)) return;
  if (dispose !== false) instance.disposer = dispose ?? callDisposeMethod;
}

/** Keeps whoever hands on a value from disposing it, unless that is the build that is making it. */
export function protect(value: unknown): void {
  try {
    if (!isObject(value) || !disposeMethodOf(value)) return;
  } catch {
    // A strict proxy, such as a validated environment, throws for a property that it lacks.
    return;
  }
  Claim.take(value, trail.top?.binding ?? true);
}
