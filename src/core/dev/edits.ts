// Tells the keys that an edit has left behind. Vite's dev server runs an edited module again, and
// those that import it, each at its old address with the time of the edit as `?t=`.
import { share, state } from '../basics/shared.ts';
import { readStack } from '../basics/stack.ts';
import type { AnyKey } from '../types/keys.ts';
import type { Instance, RelationshipRecord, Result, ScopeRecord } from '../types/model.ts';

/** One run of a module. */
interface Run {
  /** Its address without the time. */
  readonly file: string;
  readonly time: number;
}

interface Edits {
  /** The run that made each key, if a module made it while it loaded. */
  readonly runs: WeakMap<AnyKey, Run | undefined>;
  /** The times of the first and the last run that made a key, by its file and its name. */
  readonly times: Map<string, { readonly first: number; last: number }>;
  /** What an instance was given for `ownerSignal`, and what aborts that. */
  readonly signals: WeakMap<Instance, [AbortSignal, AbortController]>;
  /** Whether a key has been made again since the last refresh. */
  awaitsRefresh: boolean;
  /** Set by the React adapter. It takes a start over by clearing the result's `unstarted`. */
  delayStart?: (scope: ScopeRecord, result: Result) => void;
}

/** What is known of edits, the same in every copy of this package. */
export const edits = (): Edits =>
  share<Edits>('edits', {
    runs: new WeakMap(),
    times: new Map(),
    signals: new WeakMap(),
    awaitsRefresh: false,
  });

let hasWebpackPlugin: boolean | undefined;

/**
 * Whether this is a page with Fast Refresh. The plugin for webpack keeps `$RefreshReg$` inside each
 * module. Before any of them runs it sets a global flag, whose name may end in that of a library.
 */
export const hasFastRefresh = (): boolean =>
  '$RefreshReg$' in globalThis ||
  (hasWebpackPlugin ??= Object.keys(globalThis).some((name) =>
    name.startsWith('__reactRefreshInjected'),
  ));

/** Notes where a key comes from. A class that carries its binding is first bound as it is defined. */
export function noteKey(key: AnyKey): void {
  if (!hasFastRefresh() || edits().runs.has(key)) return;
  const { runs, times } = edits();
  const run = loadingModule();
  runs.set(key, run);
  if (!run) return;
  const known = times.get(idOf(key, run));
  if (!known) {
    times.set(idOf(key, run), { first: run.time, last: run.time });
  } else if (run.time > known.last) {
    known.last = run.time;
    edits().awaitsRefresh = true;
  }
}

/** Lets a start wait for the instances that an edit has left behind. */
export function beforeStart(scope: ScopeRecord, result: Result): void {
  if (hasFastRefresh()) edits().delayStart?.(scope, result);
}

/** Makes `ownerSignal` abort also when an edit ends the service that it was given to. */
export function narrowSignals(ownerSignal: RelationshipRecord): void {
  const { resolveIn } = ownerSignal;
  Object.assign(ownerSignal, { resolveIn: (scope: ScopeRecord) => narrow(resolveIn(scope)) });
}

function narrow(result: Result): Result {
  const { build } = state.running;
  if (!build || !hasFastRefresh() || !isEditable(build)) return result;
  const { signals } = edits();
  if (!signals.has(build)) {
    const stop = new AbortController();
    signals.set(build, [AbortSignal.any([result.value as AbortSignal, stop.signal]), stop]);
  }
  return { ...result, value: signals.get(build)![0] };
}

const isEditable = ({ binding, asker }: Instance): boolean =>
  (!!edits().runs.get(binding.key) && carriesBinding(binding.key)) ||
  (binding.lifetime === 'transient' && !!asker && isEditable(asker));

/** Whether a key carries its binding, and a later run of its module has made one of its name. */
export function isSuperseded(key: AnyKey): boolean {
  const { runs, times } = edits();
  const run = runs.get(key);
  return !!run && run.time < times.get(idOf(key, run))!.last && carriesBinding(key);
}

/** Whether an earlier run of a key's module made one of its name. */
export function isSuccessor(key: AnyKey): boolean {
  const { runs, times } = edits();
  const run = runs.get(key);
  return !!run && run.time > times.get(idOf(key, run))!.first;
}

const idOf = (key: AnyKey, run: Run): string => `${run.file} ${key.name}`;

/** A class whose `binding` is a getter is first bound by whichever module uses it first. */
function carriesBinding(key: AnyKey): boolean {
  const property = Object.getOwnPropertyDescriptor(key, 'binding');
  return typeof key === 'function' ? !!property?.value : !!property;
}

/** What V8 tells of one call on the stack. Other engines have some of these methods, or none. */
interface Call {
  getFileName(): string | null | undefined;
  getFunctionName(): string | null;
  getEnclosingLineNumber(): number | null;
  getEnclosingColumnNumber(): number | null;
}

/**
 * The module whose top level is running. A key that a render, an event or a timer makes has none,
 * as it may stay in use after an edit. Only V8 tells a top level from a callback with no name.
 */
function loadingModule(): Run | undefined {
  const stack = readStack(Infinity, (_, calls) => calls);
  const call = Array.isArray(stack) ? (stack.at(-1) as Partial<Call> | undefined) : undefined;
  const isTopLevel =
    call?.getEnclosingLineNumber?.() === 1 &&
    call.getEnclosingColumnNumber?.() === 1 &&
    !call.getFunctionName?.();
  const address = isTopLevel && call.getFileName?.();
  if (!address) return undefined;
  const [file, ...query] = address.split(/[?&]/);
  const time = query.find((part) => /^t=\d{13}$/.test(part));
  return {
    file: [file, ...query.filter((part) => part !== time)].join(),
    time: time ? Number(time.slice(2)) : 0,
  };
}
