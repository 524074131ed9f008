export const sleep = (ms = 0) => new Promise((resolve) => setTimeout(resolve, ms));

/** A promise with its `resolve` and `reject`. */
export function deferred() {
  const handle = {};
  handle.promise = new Promise((resolve, reject) => Object.assign(handle, { resolve, reject }));
  return handle;
}

/** The error that `run` throws. */
export function thrownBy(run) {
  try {
    run();
  } catch (error) {
    return error;
  }
  throw new Error('Nothing was thrown.');
}

/** A class of the given name that keeps its arguments and logs `+name` and `-name`. */
export const tracked = (name, log = []) =>
  ({
    [name]: class {
      disposed = false;
      constructor(...deps) {
        this.deps = deps;
        log.push(`+${name}`);
      }
      dispose() {
        this.disposed = true;
        log.push(`-${name}`);
      }
    },
  })[name];

/** Forces a collection. A WeakRef keeps its target until the task that touched it has ended. */
export async function collectGarbage() {
  for (let i = 0; i < 3; i++) {
    await sleep();
    globalThis.gc();
  }
}

/** Lets every microtask run, also under fake timers. */
export async function settle() {
  for (let i = 0; i < 50; i++) await Promise.resolve();
}
