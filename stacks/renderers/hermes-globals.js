// The Hermes that npm has is 0.12, as a bare engine. This adds what React Native installs, and the
// three built-ins that Hermes has gained since and that the library needs.
import { AbortController, AbortSignal } from 'abort-controller/dist/abort-controller';

/* oxlint-disable no-extend-native */
Array.prototype.at = function (index) {
  return this[index < 0 ? this.length + index : index];
};
Promise.allSettled = (promises) =>
  Promise.all(
    Array.from(promises, (promise) =>
      Promise.resolve(promise).then(
        (value) => ({ status: 'fulfilled', value }),
        (reason) => ({ status: 'rejected', reason }),
      ),
    ),
  );
function AggregateError(errors, message) {
  return Object.assign(new Error(message), { errors: Array.from(errors) });
}

// The engine's own `setTimeout` ignores its delay.
const nextTurn = globalThis.setTimeout;
const timers = new Set();
let lastTimer = 0;

function setTimeout(run, ms = 0) {
  const [id, due] = [++lastTimer, Date.now() + ms];
  function check() {
    if (Date.now() >= due && timers.delete(id)) run();
    else if (timers.has(id)) nextTurn(check);
  }
  timers.add(id);
  nextTurn(check);
  return id;
}

Object.assign(globalThis, {
  AbortController,
  AbortSignal,
  AggregateError,
  setTimeout,
  clearTimeout: (id) => void timers.delete(id),
  queueMicrotask: (run) => void Promise.resolve().then(run),
  performance: { now: Date.now },
  window: globalThis,
  console: { assert() {}, log: globalThis.print, warn: globalThis.print, error: globalThis.print },
});
