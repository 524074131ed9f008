// The scenarios that cannot apply to an older React, by name.

const NEED_ACTIVITY = [
  '5: Activity hides and shows the same instances',
  '6: removed while Activity hides it',
  '6: only ever pre-rendered by Activity',
  '12: a load outlasts the hidden Activity that waited for it',
];

const NEED_A_CONCURRENT_ROOT = [
  // A legacy root commits a provider whose child suspends.
  '9: a commit after the timeout gets a live scope',
  // It has no transitions.
  '10: the shown tree keeps its scope until a transition commits',
  '10: a dropped transition leaves the shown scope untouched',
  // It cannot hydrate a Suspense boundary.
  '7, 8: identical siblings suspend while hydrating',
  '7, 8: identical siblings suspend while hydrating, in StrictMode',
];

/** The scenarios that are not played on a version of React, in a kind of root. */
export const leftOut = (version, root) => [
  ...(/^(18|19\.[01])\./.test(version) ? NEED_ACTIVITY : []),
  ...(root === 'legacy' ? NEED_A_CONCURRENT_ROOT : []),
];
