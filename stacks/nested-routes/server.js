// Stands in for a server. The tests read `globalThis.desk`, and make requests wait through it.
const stalled = new Map();

export const desk = (globalThis.desk = {
  events: [],
  usedAfterDisposal: [],
  /** Leaves the requests with this name unanswered until `answer` is called. */
  stall: (name) => void stalled.set(name, Promise.withResolvers()),
  answer: (name) => stalled.get(name).resolve(),
});

export const note = (event) => void desk.events.push(event);

/** Without a signal the request cannot be cancelled, like one in careless code. */
export async function request(name, signal) {
  note(name);
  await new Promise((resolve, reject) => {
    signal?.addEventListener('abort', () => reject(signal.reason));
    void (stalled.get(name)?.promise ?? Promise.resolve()).then(() => setTimeout(resolve, 30));
  }).catch((error) => {
    note(`cancel ${name}`);
    throw error;
  });
}
