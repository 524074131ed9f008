import type { ScopeView } from '../model.ts';
import type { Burst, Failure, Journal, LogEntry, ScopeTrace } from '../record/model.ts';
import type { Reader } from './reader.ts';

/** Events come in bursts, and during renders, where nothing may set state. */
const BATCH_MS = 50;
/** No event tells that Activity hid a provider, nor in production that a build began or failed. */
const POLL_MS = 1000;

export interface Snapshot {
  readonly tree: ScopeView;
  /** Newest first. */
  readonly log: readonly LogEntry[];
  /** Newest first. */
  readonly failures: readonly Failure[];
  readonly bursts: readonly Burst[];
  readonly untimed: number;
  /** By `performance.now()`. */
  readonly now: number;
}

/** The lists that can be cleared. */
export type List = keyof Pick<Journal, 'log' | 'failures' | 'bursts'>;

export interface InspectorStore {
  readonly subscribe: (notify: () => void) => () => void;
  /** Nothing until it is subscribed to, so a server and the hydrating client agree. */
  readonly getSnapshot: () => Snapshot | undefined;
  readonly clear: (list: List) => void;
}

/** What one inspector shows, as an external store. */
export function createStore(reader: Reader): InspectorStore {
  let snapshot: Snapshot | undefined;
  let publish: (() => void) | undefined;

  function subscribe(notify: () => void): () => void {
    let timer: ReturnType<typeof setTimeout> | undefined;
    let due = false;
    let shown: string | undefined;
    const refreshIn = (ms: number): void => {
      clearTimeout(timer);
      timer = setTimeout(refresh, ms);
    };
    function refresh(): void {
      due = false;
      refreshIn(POLL_MS);
      const tree = reader.tree();
      // An idle inspector must not render: that would restart the app's transitions.
      const digest = `${tree.subject.scope.journal.version} ${digestOf(tree)}`;
      if (digest === shown) return;
      shown = digest;
      snapshot = snapshotOf(tree);
      notify();
    }
    const stop = reader.listen(() => {
      if (!due) refreshIn(BATCH_MS);
      due = true;
    });
    publish = refresh;
    refresh();
    return () => {
      stop();
      clearTimeout(timer);
      publish = undefined;
    };
  }

  return {
    subscribe,
    getSnapshot: () => snapshot,
    clear(list) {
      const { journal } = snapshot!.tree.subject.scope;
      journal[list].length = 0;
      journal.version++;
      publish?.();
    },
  };
}

function snapshotOf(tree: ScopeView): Snapshot {
  const top = tree.subject.scope;
  const { log, failures, bursts, untimed } = top.journal;
  const isShown = ({ scope }: { readonly scope: ScopeTrace }): boolean => {
    let at: ScopeTrace | undefined = top.parent ? scope : top;
    while (at && at !== top) at = at.parent;
    return !!at;
  };
  return {
    tree,
    log: log.filter(isShown).reverse(),
    failures: failures.filter(isShown).reverse(),
    bursts: bursts
      .map((burst) => ({ ...burst, builds: burst.builds.filter(isShown) }))
      .filter(({ builds }) => builds.length),
    untimed,
    now: performance.now(),
  };
}

function digestOf(tree: ScopeView): string {
  const scopes = [tree];
  let digest = '';
  for (const { id, detail, notes, services, children } of scopes) {
    digest += `${id}${detail}${notes.join()}${services.map((service) => service.id + service.notes.join()).join()};`;
    for (const child of children) scopes.push(child);
  }
  return digest;
}
