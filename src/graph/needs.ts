// Tells whether one result needs another, which has to be asked for each service that is reached.
// Searching only down through the inputs would cross a long chain again for each of its links. So the
// search also goes up from the other end, and stops as soon as either side has nothing left.
//
// A result does not know its users. They are noted here, for all that a search has begun from and
// what that was made from. Nothing else can be on a way down from where a search begins.
import { inputsOf } from '../core/basics/kinds.ts';
import { entryOf } from '../core/basics/maps.ts';
import { share } from '../core/basics/shared.ts';
import type { Instance, Result } from '../core/types/model.ts';

/** Stands for a result, and lists what stands for its users. It keeps no result in memory. */
type Users = Users[];

/** A singleton gets new users for ever, so a list stops at this length. The search up stops at a full one. */
const FULL = 16;

const known = /* @__PURE__ */ share('users', /* @__PURE__ */ new WeakMap<Result, Users>());

/** Gives a result a further input. */
export function addInput(user: Result, input: Result): void {
  if (user.otherInputs?.has(input)) return;
  (user.otherInputs ??= new Set()).add(input);
  const noted = known.get(user);
  if (noted) addUser(usersOf(input), noted);
}

function addUser(users: Users, user: Users): void {
  if (users.length < FULL) users.push(user);
}

/** The users of a result. The first call notes those of all that it was made from. */
function usersOf(result: Result): Users {
  const fresh: Result[] = [];
  const begin = (each: Result): Users => (fresh.push(each), []);
  const users = entryOf(known, result, begin);
  for (const each of fresh) {
    const noted = known.get(each)!;
    for (const input of inputsOf(each)) addUser(entryOf(known, input, begin), noted);
    const build = each as Instance;
    if (build.askedIn) build.onInput = (input) => addUser(usersOf(input), noted);
  }
  return users;
}

/** Whether `result` is one of the services, or was made from one. */
export function needsAny(result: Result, services: readonly Result[]): boolean {
  const top = usersOf(result);
  const wanted = new Set(services);
  const above = new Set<Users>();
  for (const service of services) if (known.has(service)) above.add(known.get(service)!);
  // A Set's iteration takes in what is added meanwhile, so a long chain needs no recursion.
  let upwards: Iterator<Users, undefined> | undefined = above.values();
  for (const below of madeFrom(result)) {
    if (wanted.has(below)) return true;
    if (!upwards) continue;
    const users: Users | undefined = upwards.next().value;
    if (!users || users === top) return !!users;
    if (users.length === FULL) upwards = undefined;
    else for (const user of users) above.add(user);
  }
  return false;
}

/** A result and all that it was made from, one input at a time, as a service may have very many. */
function* madeFrom(result: Result): Generator<Result> {
  const found = new Set([result]);
  yield result;
  for (const { inputs, otherInputs } of found) {
    for (const list of [inputs, otherInputs]) {
      for (const input of list ?? []) {
        found.add(input);
        yield input;
      }
    }
  }
}

/** The results and all that they were made from. */
export function withInputs(results: Iterable<Result>): Set<Result> {
  const found = new Set(results);
  // A Set's iteration takes in what is added meanwhile, so a long chain needs no recursion.
  for (const result of found) for (const input of inputsOf(result)) found.add(input);
  return found;
}
