import { useState, useSyncExternalStore } from 'react';

/** How often a `FamilyProvider`'s scope has been reset, and the function that counts one more. */
export function useResets(): [number, () => void] {
  const [{ counter }, setState] = useState(() => ({ counter: createCounter() }));
  counter.renderAgain ??= () => setState({ counter });
  return [useSyncExternalStore(counter.subscribe, counter.read, counter.read), counter.add];
}

interface Counter {
  readonly subscribe: (listener: () => void) => () => void;
  readonly read: () => number;
  readonly add: () => void;
  /** For a provider that is not subscribed, as under a hidden Activity. */
  renderAgain?: () => void;
}

/** A store renders at once. State that is set inside a form's action would wait for that action to end. */
function createCounter(): Counter {
  let count = 0;
  let listener: (() => void) | undefined;
  const counter: Counter = {
    subscribe: (onChange) => ((listener = onChange), () => (listener = undefined)),
    read: () => count,
    add: () => (count++, (listener ?? counter.renderAgain!)()),
  };
  return counter;
}
