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
  pending running phase mount observer asker owner unstarted lent fiber depth bindings root
  nextInBucket disposal controller askedAt lastChild place host listings timer askedIn eagerBindings
  applyDecorators wakers toStart effects isolation inputs olderSibling newest newerSibling recordOf
  forHooks buckets rootListings disposer shown renderScope wastedLoads shadowed renderId older
  cleanUp isDue keyCount insertions commitWaitMs byClass loadEnded isContainer eagerBuilds
  comparison mustThrow throws replaces publicScope misses placeHash wasVisible keyBits forClasses
  valueCount resolveIn ownedKey otherInputs commitsFirst forward carried nextInTable repeats onEnd
  depListings hookIndex home given classGets reorder postpone overridden highestOwner serial
  remember isSame isPlainClass gate listedEager bindingCount effectRuns waitsFor isInitialising
  injections replay standsFor successors onServer evicts fallbacks shownAt renewed lentTo madeOf
  dependents keepAmbient madeFrom isBorrowed tiedTo hasClosure wasAwaited newer isDiscarded onInput
  undoRun reportsTo lastLoad disposeInTurn isForInit
`.match(/\w+/g);
