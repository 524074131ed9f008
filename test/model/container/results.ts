// In the reference model, resolving gives a `Later` that may also have these members.
//   needs    what has to outlast it
//   made     what was resolved for it alone, and goes with it if its build fails
//   waits    what it cannot settle without
//   opened   the private scopes that its build opened
//   kept     for an instance, whether its owner keeps it
//   tiedTo   the scope that its value is, or goes on resolving from

export const ignore = () => {};

export const fault = (code) => ({ code });

/** The results, and all that they need. */
export function closureOf(results) {
  const found = new Set(results);
  for (const result of found) for (const each of result.needs ?? []) found.add(each);
  return found;
}

/** Whether a transient was made for `result`, directly or through other transients. */
export const isMadeFor = (transient, result) =>
  [...(result.made ?? [])].some(
    (each) => !each.kept && (each === transient || isMadeFor(transient, each)),
  );

/** Whether asking again would give the same instances. */
export const isStable = (result) => result.kept ?? (result.needs ?? []).every(isStable);

/** Whether `result` cannot settle before `other` has. */
export const waitsFor = (result, other) =>
  result === other ||
  (result.state === 'pending' && (result.waits ?? []).some((each) => waitsFor(each, other)));

/** What whoever keeps a result keeps with it, down to the instances that have an owner of their own. */
export function keptWith(result) {
  const found = new Set([result]);
  for (const each of found) {
    if (each.kept) continue;
    for (const next of [...(each.needs ?? []), each.awaited]) if (next) found.add(next);
  }
  return [...found];
}
