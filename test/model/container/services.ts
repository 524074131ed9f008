// The user code of a scenario: factories, `init` options and disposers that do as their binding says.

const METHODS = {
  dispose: 'dispose',
  'Symbol.dispose': Symbol.dispose,
  'Symbol.asyncDispose': Symbol.asyncDispose,
  // The method is there to show that the option takes its place.
  option: 'dispose',
  false: 'dispose',
};

function failsNow({ fails }, state) {
  const isFirst = !state.runs++;
  return fails === 'always' || (fails === 'once' && isFirst);
}

export class Services {
  /** Every object that was made. Its `disposals` say when each began and ended, on `#clock`. */
  objects = [];
  /** The errors that disposers threw. */
  disposalErrors = [];
  #app;
  #clock = 0;
  #failures = 0;
  #builds = 0;

  constructor(app) {
    this.#app = app;
  }

  /** What the container needs to bind a spec. */
  codeOf(spec) {
    if (spec.type === 'value') return { value: this.value() };
    const state = { runs: 0, constant: undefined };
    const initState = { runs: 0 };
    const option = (object) => this.#dispose(object, spec, 'option');
    return {
      make: (...args) => this.#calling(spec, () => this.#run(spec, state, args)),
      init:
        spec.init &&
        ((object) => this.#calling(spec.init, () => this.#init(spec, initState, object))),
      dispose: { option, false: false }[spec.disposal],
    };
  }

  value = () => this.#object({ id: 'value', type: 'value', disposal: 'false' }, [], []);

  /** Names what the container handed out. */
  describe(value) {
    if (Array.isArray(value)) return `[${value.map((each) => this.describe(each))}]`;
    if (value) value.delivered = true;
    return value?.name;
  }

  #run(spec, state, args) {
    const app = this.#app;
    const needs = spec.type === 'decorator' ? [{ type: 'key' }, ...spec.deps] : spec.deps;
    const handles = [];
    const names = args.map((arg, i) => app.receive(needs[i], arg, handles));
    app.trace.push(`build ${spec.id} of ${names.join(', ')}`);
    // Several builds of one binding may wait for the same load, and the trace has to tell them apart.
    if (spec.injects.length) {
      app.trace.push(`  as number ${app.container.oncePerBuild(() => ++this.#builds)}`);
    }
    app.reached.add(spec.in ? 'scoped in a named scope' : spec.type);
    if (!spec.atRoot) app.reached.add(`${spec.type} listed by a child`);
    if (spec.eager) app.reached.add('eager');
    if (state.failed) app.reached.add('retry after a failure');
    const { injected, isGivenUp } = this.#body(spec, 'factory', handles);
    const fails = failsNow(spec, state);

    const inputs = [...args, ...injected].flat().filter((arg) => arg?.disposals);
    return this.#finish(spec.form === 'async', () => {
      if (fails) throw (state.failed = this.#failure());
      if (spec.form === 'async' && inputs.some((input) => input.disposals.length)) {
        app.reached.add('async factory that outlasts a dependency');
      }
      if (spec.gives === 'constant') return (state.constant ??= this.#object(spec, [], handles));
      if (spec.gives === 'new' || !inputs.length) {
        return Object.assign(this.#object(spec, inputs, handles), { isGivenUp });
      }
      app.reached.add("factory that hands out another binding's object");
      return inputs[0];
    });
  }

  #init({ id, init }, state, object) {
    const app = this.#app;
    app.trace.push(`init ${object.name} by ${id}`);
    app.reached.add(init.form === 'async' ? 'async init' : 'init');
    this.#body(init, 'init', [...object.handles]);
    const fails = failsNow(init, state);
    return this.#finish(init.form === 'async', () => {
      if (!fails) return;
      app.reached.add('init that fails');
      throw this.#failure();
    });
  }

  /** An async function does not throw, and returns a rejection instead. */
  #calling({ form }, work) {
    try {
      return work();
    } catch (error) {
      if (form !== 'async') throw error;
      const { promise, reject } = this.#app.container.defer();
      reject(error);
      return promise;
    }
  }

  /** Calls `inject` for each of `injects`, and takes the `reentry` somewhere among those calls. */
  #body({ injects, reentry, injectsAfterReentry }, from, handles) {
    const run = { injected: [], isGivenUp: false };
    const first = Math.max(0, injects.length - injectsAfterReentry);
    for (const each of injects.slice(0, first)) this.#inject(each, run, handles);
    this.#app.reenter(reentry, from, handles);
    for (const each of injects.slice(first)) this.#inject(each, run, handles);
    return run;
  }

  #inject({ need, catches }, run, handles) {
    const app = this.#app;
    try {
      const value = app.container.inject(app.container.need(need));
      run.injected.push(value);
      app.trace.push(`  injected ${app.receive(need, value, handles)}`);
      app.reached.add('inject');
    } catch (error) {
      app.trace.push(`  inject threw ${app.caught(error)}`);
      // No factory lets the error of a `get` escape, so this code can only mean a wait.
      if (error.code === 'async') {
        run.isGivenUp = true;
        app.reached.add(catches ? 'run that catches the wait' : 'inject that waits');
      }
      if (!catches) throw error;
    }
  }

  #object(spec, inputs, handles) {
    const object = { name: `${spec.id}#${this.objects.length}`, spec, inputs, handles };
    object.disposals = [];
    const method = METHODS[spec.disposal];
    if (method) object[method] = () => this.#dispose(object, spec, 'method');
    this.objects.push(object);
    return object;
  }

  #dispose(object, spec, by) {
    const app = this.#app;
    const disposal = { spec, by, began: ++this.#clock, ended: Infinity };
    object.disposals.push(disposal);
    app.trace.push(`dispose ${object.name} by the ${by} of ${spec.id}`);
    if (spec.disposerIsAsync) app.reached.add('async disposer');
    app.reenter(spec.disposerReentry, 'disposer', object.handles);
    return this.#finish(spec.disposerIsAsync, () => {
      disposal.ended = ++this.#clock;
      if (!spec.disposerFails) return;
      this.disposalErrors.push(this.#failure());
      throw this.disposalErrors.at(-1);
    });
  }

  /** Does the work now, or once a step opens its gate. */
  #finish(isAsync, work) {
    if (!isAsync) return work();
    const { promise, resolve, reject } = this.#app.container.defer();
    this.#app.gates.push(() => {
      let value;
      try {
        value = work();
      } catch (error) {
        return void reject(error);
      }
      resolve(value);
    });
    return promise;
  }

  // Not an Error, whose stack would cost more than the rest of a step.
  #failure = () => ({ planned: `failure ${this.#failures++}` });
}
