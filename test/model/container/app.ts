// Plays a scenario as an app would, on the library or on the reference model, and writes down in
// `trace` all that the app can see.
import { provided } from './library.ts';
import { Services } from './services.ts';

/** Factories that create scopes whose eager factories create scopes have to end. */
const MAX_REENTRIES = 25;

const nth = (items, n) => items.at(-1 - (n % items.length));

const describeError = (error) =>
  error.errors
    ? `[${error.errors.map(describeError).sort()}]`
    : (error.code ?? error.planned ?? `unexpected ${error.stack}`);

export class App {
  trace = [];
  /** The interesting things that happened. */
  reached = new Set();
  scopes = [];
  /** Every promise that the app was given, with its `outcome` once it has one. */
  promises = [];
  /** Every error that the app was given. */
  errors = [];
  /** What each scope answered for a key. */
  answers = [];
  services = new Services(this);
  /** Async factories and disposers that wait for a `settle` step. */
  gates = [];
  #holds = [];
  /** The functions that relationships gave, and the like. */
  #handles = [];
  #bindings = [];
  #reentries = 0;

  constructor(container) {
    this.container = container;
  }

  /** Yields wherever time passes: a number of microtasks, or without one, until all is at rest. */
  *play({ bindings, grace, steps }) {
    const { container } = this;
    this.#bindings = bindings.map((spec) => container.binding(spec, this.services.codeOf(spec)));
    const atRoot = this.#bindings.filter((_, i) => bindings[i].atRoot);
    const root = container.createContainer(atRoot, { grace });
    this.#describeScope(root);
    yield;
    for (const step of steps) {
      this.#perform(step);
      yield step.ticks;
      this.#noteOutcomes();
    }
    this.#watch('dispose', root.dispose());
    yield;
    for (let step; (step = this.#nextToEnd()); yield) {
      this.#noteOutcomes();
      this.#perform(step);
    }
    this.#noteOutcomes();
  }

  /** A step that the end of the container may be waiting for. */
  #nextToEnd() {
    if (this.gates.length) return { type: 'settle', gate: 0 };
    const hold = this.#holds.toReversed().findIndex((each) => each.open);
    return hold < 0 ? undefined : { type: 'release', hold };
  }

  /** A step that user code takes while the container is calling it. */
  reenter(step, from, handles = []) {
    if (!step || this.#reentries++ >= MAX_REENTRIES) return;
    this.reached.add(`${from} that calls ${step.type}`);
    if (step.type !== 'use') return this.#perform(step);
    if (!this.scopes.length) return;
    for (const handle of handles) this.#attempt('use', () => handle(this.#scopeFor(step)));
  }

  /** Names what a need gave. What can be called is kept for later steps, and added to `handles`. */
  receive(need, value, handles = []) {
    const keep = (handle) => {
      handles.push(handle);
      return `handle ${this.#handles.push(handle) - 1}`;
    };
    switch (need.type) {
      case 'key':
      case 'optional':
      case 'all':
        return this.services.describe(value);
      case 'promised':
        return this.#watch('promised', value);
      case 'ownerScope':
        keep(() => this.#dispose(value));
        return this.#describeScope(value);
      case 'ownerSignal':
        keep(() => value.aborted);
        return 'signal';
      case 'owned':
        return keep(() => {
          const opened = value(...need.params.map(() => this.services.value()));
          this.reached.add('owned value');
          this.#handles.push(() => this.#watch('dispose', opened.dispose()));
          return this.receive(need.of, opened.value);
        });
      default:
        return keep((ambient) => {
          const got = this.container.runInScope(ambient, () => value('only'));
          this.reached.add(`${need.type} value`);
          return this.receive(need.of, got);
        });
    }
  }

  #scopeFor({ type, scope, evenIfDisposed, evenIfRoot }) {
    const fits = (each) =>
      (evenIfDisposed || !each.disposed) && (type !== 'dispose' || evenIfRoot || each.parent);
    return nth(this.scopes.filter(fits), scope) ?? this.scopes.at(-1);
  }

  #perform(step) {
    const scope = 'scope' in step ? this.#scopeFor(step) : undefined;
    // An eager singleton runs before the app has any scope.
    if ('scope' in step && !scope) return;
    const where = scope ? ` in ${this.#describeScope(scope)}` : '';
    this.#attempt(step.type + where, () => this.#act(step, scope));
  }

  #act(step, scope) {
    const { container } = this;
    const answer = (value) => {
      if (step.need.type === 'key') this.answers.push({ scope, key: step.need.key, value });
      return value;
    };
    switch (step.type) {
      case 'get':
        return this.receive(step.need, answer(scope.get(container.need(step.need))));
      case 'getAsync':
        return this.#watch('getAsync', scope.getAsync(container.need(step.need)), answer);
      case 'create': {
        const provide = provided(this.#bindings, step.provide);
        return this.#describeScope(
          scope.createScope({ name: step.name, provide, grace: step.grace }),
        );
      }
      case 'dispose':
        return this.#dispose(scope);
      case 'hold':
        return this.#holds.push({ handle: container.hold(scope), open: true });
      case 'release': {
        const hold = nth(this.#holds, step.hold);
        if (hold) hold.open = false;
        return hold?.handle.dispose();
      }
      case 'call':
        return nth(this.#handles, step.handle)?.(scope);
      case 'settle':
        return this.gates.splice(step.gate % this.gates.length, 1)[0]?.();
      case 'ready':
        return this.#watch('ready', container.ready(scope));
      case 'inspect':
        return [scope.has(container.need({ type: 'key', key: step.key })), scope.signal.aborted];
      case 'listen':
        return scope.signal.addEventListener('abort', () => this.reenter(step.reentry, 'listener'));
    }
  }

  #dispose(scope) {
    const promise = this.#watch('dispose', scope.dispose());
    if (!scope.disposed) this.reached.add('disposal that waits for a hold');
    return promise;
  }

  #attempt(label, work) {
    this.trace.push(label);
    try {
      this.trace.push(`  gave ${work()}`);
    } catch (error) {
      this.trace.push(`  threw ${this.caught(error)}`);
    }
  }

  /** Names an error that the app was given. */
  caught(error) {
    this.errors.push(error);
    this.reached.add(`error: ${error.code ?? (error.errors ? 'aggregate' : 'from user code')}`);
    return describeError(error);
  }

  #describeScope(scope) {
    if (!this.scopes.includes(scope)) this.scopes.push(scope);
    return `scope ${this.scopes.indexOf(scope)}`;
  }

  #watch(label, promise, onValue = (value) => value) {
    const watched = { name: `${label} promise ${this.promises.length}` };
    this.promises.push(watched);
    this.container.when(
      promise,
      (value) => (watched.outcome = `resolved ${this.services.describe(onValue(value))}`),
      (error) => (watched.outcome = `rejected ${this.caught(error)}`),
    );
    return watched.name;
  }

  /** Promises are polled, since the order in which they settle within a step is left open. */
  #noteOutcomes() {
    for (const watched of this.promises) {
      if (watched.outcome && !watched.noted) this.trace.push(`${watched.name} ${watched.outcome}`);
      watched.noted = !!watched.outcome;
    }
    this.trace.push(`disposed: ${this.scopes.map((scope) => +scope.disposed).join('')}`);
  }
}
