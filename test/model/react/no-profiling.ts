// Development React spends most of a run on what only the browser's tools show. Import this before
// React, which looks for these two as it loads.
console.timeStamp = console.createTask = undefined;

/** React takes a stack trace for each element until it has counted too many. */
export function skipOwnerStacks(React) {
  const internals = React.__CLIENT_INTERNALS_DO_NOT_USE_OR_WARN_USERS_THEY_CANNOT_UPGRADE ?? {};
  Object.defineProperty(internals, 'recentlyCreatedOwnerStacks', {
    get: () => 1e9,
    set() {},
    configurable: true,
  });
}
