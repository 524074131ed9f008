// The user code of a scenario: factories and disposers that do as their binding says.

const METHODS = {
  dispose: 'dispose',
  'Symbol.dispose': Symbol.dispose,
  'Symbol.asyncDispose': Symbol.asyncDispose,
  // The method is there to show that the option takes its place.
  option: 'dispose',
  false: 'dispose',
};

export class Services {
  /** Every object that was made. Its `disposals` say when each began and ended, on `#clock`. */
  objects = [];
  /** The errors that disposers threw. */
  disposalErrors = [];
  #app;
  #clock = 0;
  #failures = 0;

  constructor(app) {
    this.#app = app;
  }

  /** What the container needs to bind a spec. */
  codeOf(spec) {
    if (spec.type === 'value') return { value: this.value() };
    const state = { runs: 0, constant: undefined };
    const option = (object) => this.#dispose(object, spec, 'option');
    return {
      make: (...args) => this.#run(spec, state, args),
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
    app.reached.add(spec.in ? 'scoped in a named scope' : spec.type);
    if (!spec.atRoot) app.reached.add(`${spec.type} listed by a child`);
    if (spec.eager) app.reached.add('eager');
    if (state.failed) app.reached.add('retry after a failure');
    const fails = spec.fails === 'always' || (spec.fails === 'once' && !state.runs);
    state.runs++;
    app.reenter(spec.reentry, 'factory', handles);

    const inputs = args.flat().filter((arg) => arg?.disposals);
    return this.#finish(spec.form === 'async', () => {
      if (fails) throw (state.failed = this.#failure());
      if (spec.form === 'async' && inputs.some((input) => input.disposals.length)) {
        app.reached.add('async factory that outlasts a dependency');
      }
      if (spec.gives === 'constant') return (state.constant ??= this.#object(spec, [], handles));
      if (spec.gives === 'new' || !inputs.length) return this.#object(spec, inputs, handles);
      app.reached.add("factory that hands out another binding's object");
      return inputs[0];
    });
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
