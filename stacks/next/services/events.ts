// What the test reads. It is global, as Next.js loads each module several times.
export const events = ((globalThis as { events?: string[] }).events ??= []);

export const sleep = (ms: number) => new Promise((resolve) => setTimeout(resolve, ms));

/** Records when it is made and disposed, and refuses to be used after that. */
export class Tracked {
  #label: string;
  #disposed = false;

  constructor(label: string) {
    this.#label = label;
    events.push(`+${label}`);
  }

  get label() {
    if (this.#disposed) throw new Error(`${this.#label} was used after its disposal.`);
    return this.#label;
  }

  dispose() {
    this.#disposed = true;
    events.push(`-${this.#label}`);
  }
}
