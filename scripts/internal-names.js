/**
 * The property names that the build shortens, in every file of `src`. The first 52 or so get one
 * letter.
 *
 * A name is replaced wherever it is a property: `a.name`, `{ name }`, `a['name']`, `'name' in a`
 * and a JSX attribute. So list it only if no object of a user, of React or of the platform is read
 * or written by that name anywhere in `src`. A name that is held in a variable, as in `a[field]`,
 * is not replaced. Run `npm run test:dist` after a change.
 */
export const internalNames = `
pending asker build unstarted lifetime lent mount host root place observer nextInBucket lastChild disposal controller waiting timer depth askedAt wakers toStart listings fiber effects askedIn applyDecorators renderScope olderSibling newest newerSibling live isolate inputs eagerKeys disposing disposer buckets wastedLoads shown shadowed renderId older insertions ended cleanUp wasVisible tree throws replaces recordOf publicScope misses loadEnded isContainer eagerBuilds valuesBefore valueCount resolveIn repeats patience ownedKey otherInputs onEnd needsBoundary home given forward isDue placeHash forHooks forClasses depListings carried above reorder postpone overridden hookIndex highestOwner nextInTable keyCount comparison owner phase bindings mustThrow
`.match(/\w+/g);
