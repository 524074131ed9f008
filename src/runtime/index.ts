// What the code that `scopewell/vite` generates calls. An app does not import it by hand.
export { bindCallback, bindPromise } from './callbacks.ts';
export { leave, resume, suspend } from './frame.ts';
export { delegate, disposable, iterable } from './protocols.ts';
