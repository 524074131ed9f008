/** The reference model's promise. Its state can be read, and it calls back synchronously. */
export class Later {
  state = 'pending';
  value;
  #waiters = [];

  static of = (value) => new Later().resolve(value);

  resolve = (value) => this.#settle('resolved', value);
  reject = (error) => this.#settle('rejected', error);

  when(resolved, rejected) {
    const tell = () => (this.state === 'resolved' ? resolved : rejected)(this.value);
    if (this.state === 'pending') this.#waiters.push(tell);
    else tell();
  }

  #settle(state, value) {
    if (this.state !== 'pending') return this;
    this.state = state;
    this.value = value;
    for (const tell of this.#waiters) tell();
    return this;
  }
}
