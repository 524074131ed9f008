import { fault, invalid } from '../core/basics/scope-error.ts';
import { share } from '../core/basics/shared.ts';
import { checkResource, type Participant } from './participant.ts';
import type { Resource, Transaction } from './transaction.ts';
import { TransactionError } from './transaction-error.ts';

/** Why a transaction cannot commit, with the error behind that if there is one. */
export interface Veto extends ErrorOptions {
  readonly reason: string;
}

/** A `start` that ends the transaction is still running, and has to return first. */
const afterRunningStart = (): Promise<void> => Promise.resolve();

const coordinators = /* @__PURE__ */ share('coordinators', /* @__PURE__ */ new WeakSet<object>());

/** Unlike `instanceof`, this also knows those that another copy of the package has made. */
export const isCoordinator = (candidate: unknown): candidate is Coordinator =>
  coordinators.has(candidate as object);

/** Takes the resources of one transaction to one outcome. It knows nothing of scopes. */
export class Coordinator implements Transaction {
  /** Nested blocks that have not completed yet. */
  #openBlocks = 0;
  readonly #name: string;
  readonly #participants = new Map<Resource, Participant>();
  #veto: Veto | undefined;
  #ended = false;
  /** Set while `commit` is at work. It never rejects. */
  #committing: Promise<void> | undefined;
  /** True once the first resource has been asked to commit. */
  #isPastPrepare = false;
  #abandonment: Promise<TransactionError> | undefined;

  constructor(name: string) {
    this.#name = name;
    coordinators.add(this);
  }

  /** Notes that a nested block has begun, or with -1 that one has ended. */
  countBlock(change: 1 | -1): void {
    this.#openBlocks += change;
  }

  get isOpen(): boolean {
    return !this.#ended;
  }

  get hasResources(): boolean {
    return this.#participants.size > 0;
  }

  enlist<State>(resource: Resource<State>): State {
    checkResource(resource);
    this.checkOpen('no resource can enlist');
    return (this.#participants.get(resource) ?? this.#start(resource)).replay() as State;
  }

  checkOpen(consequence: string): void {
    if (!this.#ended) return;
    const fix = 'Await all the work before complete(), or begin an independent transaction.';
    throw fault('disposed', `${this.#name} has ended, so ${consequence}`, fix);
  }

  /** Rules out a commit. The first reason is the one reported. */
  veto(veto: Veto): void {
    this.#veto ??= veto;
  }

  /** Commits every resource, or rejects with the report of what became of each. */
  commit(): Promise<void> {
    const outcome = this.#commit();
    const done = (): undefined => (this.#committing = undefined);
    this.#committing = outcome.then(done, done);
    return outcome;
  }

  /**
   * For a disposal that `grace` has let through during a commit. If nothing has committed yet, the
   * transaction rolls back, and otherwise it finishes. The resources have to stay until then.
   */
  interrupt(reason: string): Promise<void> | undefined {
    if (this.#committing && !this.#isPastPrepare) this.veto({ reason });
    return this.#committing;
  }

  async #commit(): Promise<void> {
    this.#ended = true;
    if (this.#openBlocks) this.veto({ reason: 'a nested block was still open' });
    const participants = [...this.#participants.values()];
    await afterRunningStart();
    const starts = await Promise.all(participants.map(async ({ started }) => started));
    const committed: Participant[] = [];
    for (const step of ['prepare', 'commit'] as const) {
      for (const [i, participant] of participants.entries()) {
        if (this.#veto) break;
        this.#isPastPrepare = step === 'commit';
        try {
          await participant.resource[step]?.(starts[i]!.state);
          if (step === 'commit') committed.push(participant);
        } catch (cause) {
          this.veto({ reason: `${participant.label} failed to ${step}`, cause });
        }
      }
    }
    if (this.#veto) throw await this.#rollBack(committed);
  }

  /** Rolls back, unless `commit` came first. Every call gives the same report. */
  abandon(reason: string): Promise<TransactionError> | undefined {
    if (!this.#ended) {
      this.#ended = true;
      this.veto({ reason });
      this.#abandonment = this.#rollBack([]);
    }
    return this.#abandonment;
  }

  #start(resource: Resource): Participant {
    const label = resource.name ?? `resource ${this.#participants.size + 1}`;
    const participant: Participant = {
      resource,
      label,
      replay() {
        throw invalid(`The start() of ${label} enlists it again`);
      },
    };
    const fail = (cause: unknown): undefined => {
      this.veto({ reason: `${label} failed to start`, cause });
    };
    this.#participants.set(resource, participant);
    try {
      const returned = resource.start();
      participant.replay = () => returned;
      participant.started = Promise.resolve(returned).then((state) => ({ state }), fail);
    } catch (error) {
      fail(error);
      participant.replay = () => {
        throw error;
      };
    }
    return participant;
  }

  /** Rolls back what has started and not committed, newest first. */
  async #rollBack(committed: readonly Participant[]): Promise<TransactionError> {
    const veto = this.#veto!;
    const rolledBack: Resource[] = [];
    const failedRollbacks: { resource: Resource; error: unknown }[] = [];
    let message = `${this.#name} did not commit${committed.length ? ' in full' : ''}: ${veto.reason}${quote(veto.cause)}.`;
    if (committed.length) message += ` Committed: ${committed.map((it) => it.label).join(', ')}.`;
    await afterRunningStart();
    for (const participant of [...this.#participants.values()].slice(committed.length).reverse()) {
      const { resource, label } = participant;
      const started = await participant.started;
      if (!started) continue;
      try {
        await resource.rollback(started.state);
        rolledBack.push(resource);
      } catch (error) {
        failedRollbacks.push({ resource, error });
        message += ` The rollback of ${label} failed.`;
      }
    }
    const report = { committed: committed.map((it) => it.resource), rolledBack, failedRollbacks };
    return new TransactionError(message, report, veto);
  }
}

const quote = (cause: unknown): string =>
  cause instanceof Error && cause.message ? ` (${cause.message.replace(/\.$/, '')})` : '';
