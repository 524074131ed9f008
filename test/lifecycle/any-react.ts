// Lets the lifecycle scenarios and the React model run on every supported version of React.
import * as React from 'react';
import * as ReactDOM from 'react-dom';
import { createRoot, hydrateRoot } from 'react-dom/client';

const exported = (module, name) => Reflect.get(module, name);

const is18 = React.version.startsWith('18.');

/** Undefined before 19.2. */
export const Activity = exported(React, 'Activity');

const outcomes = new WeakMap();

/** How an app on React 18 waits for a promise that does not reject. */
function throwUntilSettled(promise) {
  if (outcomes.has(promise)) return outcomes.get(promise);
  promise.then((value) => void outcomes.set(promise, value));
  throw promise;
}

/** Suspends until a promise has its value. */
export const read = exported(React, 'use') ?? throwUntilSettled;

const createLegacyRoot = (element) => ({
  render: (tree) => void exported(ReactDOM, 'render')(tree, element),
  unmount: () => void exported(ReactDOM, 'unmountComponentAtNode')(element),
});

/** The kinds of root. Only React 18 has the legacy one, that of `ReactDOM.render`. */
export const roots = {
  concurrent: { createRoot, hydrateRoot },
  legacy: {
    createRoot: createLegacyRoot,
    hydrateRoot(element, tree) {
      exported(ReactDOM, 'hydrate')(tree, element);
      return createLegacyRoot(element);
    },
  },
};

/** What React 18 logs for an error that a boundary catches, and for a legacy root. */
const NOISE =
  /^The above error occurred|(render|hydrate) is no longer supported|unmountComponentAtNode is deprecated/;

/** Adds what is logged to `problems`, until the returned function is called. */
export function collectWarnings(problems) {
  const { error, warn } = console;
  console.error = console.warn = (...parts) => {
    // React 18 has no `onCaughtError`. It logs such errors, and throws the uncaught ones.
    if (is18 && (parts[0] instanceof Error || NOISE.test(parts[0]))) return;
    problems.push(parts.join(' '));
  };
  // In development it also replays each render that throws in an event, which the window reports.
  const onError = (event) => is18 && event.preventDefault();
  window.addEventListener('error', onError);
  return () => {
    Object.assign(console, { error, warn });
    window.removeEventListener('error', onError);
  };
}
