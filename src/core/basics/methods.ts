// Looks for `then` and dispose methods on objects that are not ours. Some refuse to be asked, such
// as a validated environment or a cross-origin window. Others, such as an RPC client, make up a
// function for every name, and calling it would send a request.

type Members = Record<PropertyKey, unknown>;

const MADE_UP = 'scopewellHasNoSuchMember';

// Where the symbols are missing, compilers lower `using` to these registered ones.
export const disposeSymbol = (): typeof Symbol.dispose =>
  Symbol.dispose ?? Symbol.for('Symbol.dispose');
export const asyncDisposeSymbol = (): typeof Symbol.asyncDispose =>
  Symbol.asyncDispose ?? Symbol.for('Symbol.asyncDispose');

const { dispose: DISPOSE, asyncDispose: ASYNC_DISPOSE } = Symbol;

/** False where a polyfill may still add the symbols, so that they have to be read each time. */
export const HAS_SYMBOLS = !!(DISPOSE && ASYNC_DISPOSE);

const STANDARD_NAMES = [ASYNC_DISPOSE, DISPOSE, 'dispose'];

/** A method that was named by a missing symbol is called "undefined". */
const namesWithoutSymbols = (): PropertyKey[] => [
  asyncDisposeSymbol(),
  disposeSymbol(),
  Symbol.for('Symbol.asyncDispose'),
  Symbol.for('Symbol.dispose'),
  'undefined',
  'dispose',
];

/** Whether what an object gives for a name is its own, and not what it gives for any name. */
function isGenuine(target: Members, name: PropertyKey): boolean {
  try {
    // This is `MADE_UP` written out, as V8 reads a name more quickly than a computed key.
    return (
      target.scopewellHasNoSuchMember === undefined || (name in target && !(MADE_UP in target))
    );
  } catch {
    return true;
  }
}

function hasMethod(target: Members, name: PropertyKey): boolean {
  try {
    return typeof target?.[name] === 'function' && isGenuine(target, name);
  } catch {
    return false;
  }
}

export const isThenable = (value: unknown): value is PromiseLike<unknown> =>
  hasMethod(value as Members, 'then');

/** The name of the method that disposes a value, if it has one. */
export function disposeMethodName(value: unknown): PropertyKey | undefined {
  const target = value as Members;
  try {
    // Every instance passes through here, and V8 is much quicker where each name has its own read.
    if (
      HAS_SYMBOLS === true &&
      target[ASYNC_DISPOSE] === undefined &&
      target[DISPOSE] === undefined
    ) {
      return typeof target.dispose === 'function' && isGenuine(target, 'dispose')
        ? 'dispose'
        : undefined;
    }
  } catch {}
  return firstDisposeMethodName(target);
}

const firstDisposeMethodName = (target: Members): PropertyKey | undefined =>
  (HAS_SYMBOLS ? STANDARD_NAMES : namesWithoutSymbols()).find((name) => hasMethod(target, name));
