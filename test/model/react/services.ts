// The services of one run, with a record of what was built and what is loading.
import {
  createContainer,
  decorate,
  inject,
  ownerScope,
  scoped,
  scopeFamily,
  singleton,
  token,
  transient,
  value,
} from 'scopewell';
import { deferred } from '../../support/helpers.ts';

const NAMES = 'Id Sync Async Query Page Local Job Injecting Note NoteOwner Noted Socket Side Mask';
export const keys = Object.fromEntries(NAMES.split(' ').map((name) => [name, token(name)]));
const { Id, Sync, Async, Query, Page, Local, Job, Injecting } = keys;
const { Note, NoteOwner, Noted, Socket, Side, Mask } = keys;

export class LoadError extends Error {}

/** React's listener throws for a hidden Activity that was removed, whoever's promise it is. */
// oxlint-disable-next-line unicorn/no-thenable
const quiet = (promise) => ({ then: (listener) => void promise.then(listener).catch(() => {}) });

const nothing = () => undefined;
const unmasked = singleton(Mask, { factory: nothing });

/** These make lists with the same keys and the same source, whose service is the number `side`. */
const withFactory = (side) => [singleton(Side, { factory: () => side })];
const withDecorator = (side) => [unmasked, decorate(Mask, () => side)];

const listsInModules = {
  factory: [0, 1].map(withFactory),
  decorator: [0, 1].map(withDecorator),
  in: ['page', 'tab'].map((name) => [scoped(Side, { in: name, factory: nothing })]),
};

/** The bindings that a provider's `side` chooses. Inline ones are the same on both sides. */
export const swappedBy = ({ swaps, side }) =>
  swaps === 'inline' ? [withFactory(0), withDecorator(0)] : listsInModules[swaps]?.[side];

export const noteOwner = singleton(NoteOwner, { deps: [ownerScope], factory: (owner) => [owner] });

export function createServices({ closeMs, families }, witness, onDispose) {
  const { reach } = witness;
  const built = [];
  const loads = [];

  function make(owner, id, needs) {
    const service = { owner, id, needs, late: owner.disposed, disposals: 0, starts: 0, stops: 0 };
    service.dispose = () => {
      service.disposals++;
      onDispose(service);
    };
    built.push(service);
    return service;
  }

  function start(service) {
    witness.start(service);
    service.starts++;
    return () => void (service.stops += 1);
  }

  function load(canFail) {
    const { promise, resolve, reject } = deferred();
    loads.push({ resolve, reject: canFail ? () => reject(new LoadError()) : resolve });
    return promise;
  }

  async function makeLater(owner, id, needs) {
    await load(true);
    if (owner.disposed) reach('a load that outlasts its scope');
    const service = make(owner, id, needs);
    // The container gets it a microtask from now, and the disposal may begin before that.
    void Promise.resolve().then(() => (service.late = owner.disposed));
    return service;
  }

  /** Reads the note once, as it is built. */
  const makeNoted = (owner, id, needs) =>
    Object.assign(make(owner, id, needs), {
      note: inject(Note).current,
      noteOwner: inject(NoteOwner)[0],
    });

  function openSocket(owner, id, side) {
    const socket = make(owner, id);
    witness.open(socket, side);
    return socket;
  }

  function closeSocket(socket) {
    socket.dispose();
    const close = () => void (socket.isClosed = true);
    return closeMs ? new Promise((resolve) => setTimeout(resolve, closeMs)).then(close) : close();
  }

  const deps = [ownerScope, Id];
  const local = (eager) =>
    singleton(Local, { deps, eager, start, factory: (owner, id) => makeLater(owner, id) });

  /** The first service of a scope to be built and to start, and the last to be disposed. */
  const socketOf = (options) =>
    singleton(Socket, {
      deps,
      eager: true,
      factory: openSocket,
      start,
      dispose: closeSocket,
      ...options,
    });

  /** A socket whose inline functions close over the note of one render. */
  const socketFor = (note) =>
    socketOf({
      start: (socket) => (witness.seeClosure(socket, note, 'start'), start(socket)),
      dispose: (socket) => (witness.seeClosure(socket, note, 'dispose'), closeSocket(socket)),
    });

  const container = createContainer([
    // Each action builds one of its own, from the same inputs.
    scoped(Sync, { deps, start, factory: make, silence: ['second-copy'] }),
    scoped(Async, { deps: [...deps, Sync], start, factory: makeLater }),
    scoped(Page, { in: 'page', deps, start, factory: makeLater }),
    transient(Job, { deps: [...deps, Async], start, factory: makeLater }),
    scoped(Noted, { deps, start, factory: makeNoted }),
    scoped(Injecting, { deps, start, factory: (owner, id) => makeNoted(owner, id, inject(Async)) }),
    // Ready at once, with a promise of its own for components to wait on.
    scoped(Query, {
      deps,
      start,
      factory: (owner, id) => Object.assign(make(owner, id), { data: quiet(load(false)) }),
    }),
  ]);
  const root = container.createScope({
    name: 'page',
    provide: [value(Id, 'root'), local(false), value(Note, { current: 'root' }), noteOwner],
  });

  function familyOf({ name, grace, keepFor }, side) {
    const socket = socketOf({ factory: (owner, id) => openSocket(owner, id, side) });
    const optionsOf = (id) => ({ name, grace, provide: [value(Id, id), socket, local(false)] });
    return scopeFamily(root, optionsOf, { keepFor });
  }

  return {
    root,
    local,
    socket: socketOf(),
    socketFor,
    families: families.map(familyOf),
    built,
    loads,
  };
}
