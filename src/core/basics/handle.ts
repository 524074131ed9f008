import { asyncDisposeSymbol, disposeSymbol } from './methods.ts';

interface Disposers {
  /** What `using` calls. */
  readonly sync?: () => void;
  /** What `await using` calls. */
  readonly async?: () => Promise<void>;
}

/**
 * Makes an object that is handed to users work with `using`, and hides all but its `name` from
 * serialisers, spreads and `structuredClone`.
 */
export function handle<T>(members: Omit<T, symbol>, { sync, async }: Disposers): T {
  const disposers = {
    ...(sync && { [disposeSymbol()]: sync }),
    ...(async && { [asyncDisposeSymbol()]: async }),
  };
  for (const key of Reflect.ownKeys(Object.assign(members, disposers))) {
    if (key !== 'name') Object.defineProperty(members, key, { enumerable: false });
  }
  return members as T;
}
