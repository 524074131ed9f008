/**
 * The property names that the build shortens, in all of `src` but the Vite plugin. The first 52 or so get one
 * letter.
 *
 * A name is replaced wherever it is a property: `a.name`, `{ name }`, `a['name']`, `'name' in a`
 * and a JSX attribute. So list it only if no object of a user, of React or of the platform is read
 * or written by that name anywhere in `src`. A name that is held in a variable, as in `a[field]`,
 * is not replaced. A test refuses a name that `src` also has as a string, and `npm test` runs on
 * the build.
 */
export const internalNames = `
  pending observer phase asker unstarted lent bindings host root fiber lifetime nextInBucket
  disposal controller askedAt listings mount lastChild depth applyDecorators owner place timer
  askedIn eagerKeys shown wakers toStart effects renderScope isolate inputs wastedLoads
  olderSibling newest newerSibling shadowed renderId older cleanUp recordOf loadEnded
  isContainer eagerBuilds isDue forHooks forClasses keyCount comparison mustThrow buckets
  insertions throws replaces publicScope misses valueCount resolveIn patience ownedKey
  otherInputs commitsFirst forward placeHash carried nextInTable wasVisible repeats onEnd
  depListings rootListings reorder postpone overridden hookIndex highestOwner valuesBefore home given
`.match(/\w+/g);
