/** A resource that logs `name.step`, then runs the step of that name in `steps`, if there is one. */
export function resource(name, log, steps = {}) {
  const step = (step) => (state) => {
    log.push(`${name}.${step}`);
    return steps[step]?.(state);
  };
  return {
    name,
    start: step('start'),
    prepare: step('prepare'),
    commit: step('commit'),
    rollback: step('rollback'),
  };
}

export const throwing = (error) => () => {
  throw error;
};

/** The error that a promise rejects with. */
export const rejectionOf = (promise) =>
  promise.then(
    () => Promise.reject(new Error('Nothing was rejected.')),
    (error) => error,
  );

/** A store that stages its writes per transaction, and applies them to `rows` at commit. */
export class Table {
  name = 'Table';
  rows = [];
  start() {
    return [];
  }
  commit(staged) {
    this.rows.push(...staged);
  }
  rollback() {}
}
