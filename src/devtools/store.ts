import type { LogEntry, ScopeView } from './model.ts';
import type { Reader } from './read.ts';

const LOG_LIMIT = 200;
/** Events come in bursts, and during renders, where nothing may set state. */
const BATCH_MS = 50;
/** No event tells that an async build began or failed. */
const POLL_MS = 1000;

export interface Snapshot {
  readonly tree: ScopeView;
  /** Newest first. */
  readonly log: readonly LogEntry[];
}

export interface InspectorStore {
  readonly subscribe: (notify: () => void) => () => void;
  /** Nothing until it is subscribed to, so a server and the hydrating client agree. */
  readonly getSnapshot: () => Snapshot | undefined;
  readonly clearLog: () => void;
}

/** What one inspector shows, as an external store. */
export function createStore(reader: Reader): InspectorStore {
  let snapshot: Snapshot | undefined;
  let log: LogEntry[] = [];
  let lastId = 0;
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
      const digest = `${lastId} ${log.length} ${digestOf(tree)}`;
      if (digest === shown) return;
      shown = digest;
      snapshot = { tree, log: log.toReversed() };
      notify();
    }
    const stop = reader.listen({
      happened(happening, earlier) {
        log.push({ ...happening, id: ++lastId, time: earlier ? undefined : Date.now() });
        if (log.length > LOG_LIMIT) log.shift();
      },
      changed() {
        if (!due) refreshIn(BATCH_MS);
        due = true;
      },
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
    clearLog() {
      log = [];
      publish?.();
    },
  };
}

function digestOf(tree: ScopeView): string {
  const scopes = [tree];
  let digest = '';
  for (const { id, state, services, children } of scopes) {
    digest += `${id}${state}${services.map((service) => service.id + service.notes.join()).join()};`;
    for (const child of children) scopes.push(child);
  }
  return digest;
}
