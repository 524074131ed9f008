// Random transactions against a naive model. MODEL_RUNS and MODEL_SEED override the defaults.
import fc from 'fast-check';
import { createContainer, scoped, token } from 'scopewell';
import {
  beginTransaction,
  Transaction,
  TransactionError,
  withTransaction,
} from 'scopewell/transaction';
import { expect, test, vi } from 'vitest';

// Many runs leave out complete() on purpose, which development warns of.
vi.spyOn(console, 'warn').mockImplementation(() => {});

const numRuns = Number(process.env.MODEL_RUNS ?? 1000);
const seed = Number(process.env.MODEL_SEED ?? 1);

const RESOURCES = 4;
const KINDS = [Transaction, token('Audit')];
const Service = token('Service');

const weighted = (weights) =>
  fc.constantFrom(...Object.entries(weights).flatMap(([it, weight]) => Array(weight).fill(it)));

/** `ticks` is how many microtasks a step takes. At zero it is synchronous. */
const step = fc.record({ outcome: weighted({ ok: 7, fail: 1 }), ticks: fc.nat(3) });
const behaviours = fc.array(
  fc.record({ start: step, prepare: fc.option(step), commit: step, rollback: step }),
  { minLength: RESOURCES, maxLength: RESOURCES },
);

const kind = fc.constantFrom(0, 0, 0, 1);
const enlisting = fc.record({ resource: fc.nat(RESOURCES - 1), kind });

function blockOf(depth) {
  const actions = [{ arbitrary: enlisting, weight: 3 }];
  if (depth) actions.push({ arbitrary: blockOf(depth - 1), weight: 2 });
  return fc.record({
    kind,
    independent: fc.constantFrom(false, false, false, true),
    style: fc.constantFrom('callback', 'handle'),
    body: fc.array(fc.oneof(...actions), { maxLength: 5, size: 'max' }),
    // `leak` leaves a handle open. A callback cannot, and returns instead.
    end: weighted({ complete: 10, return: 1, throw: 1, leak: 1 }),
  });
}

async function pause(ticks) {
  for (let i = 0; i < ticks; i++) await Promise.resolve();
}

/** Plays a program, and returns what it saw of each transaction that began. */
async function play(program, steps, disposeAfter) {
  const page = createContainer([
    scoped(Service, {
      factory: () => ({ disposed: false }),
      dispose: (it) => (it.disposed = true),
    }),
  ]).createScope();
  const records = [];
  const reports = new Set();
  const surprises = [];
  let enlistingIn;

  function caught(error) {
    if (error instanceof AggregateError) error.errors.forEach(caught);
    else if (error instanceof TransactionError) reports.add(error);
    else if (!error.planned && !(error.code === 'disposed' && page.disposed)) surprises.push(error);
  }

  // Every transaction shares these. The state of a resource is the record of its transaction.
  const resources = steps.map((behaviour, id) => {
    const act = (name, record) => {
      const { outcome, ticks } = behaviour[name];
      if (record.busy) surprises.push(`${id}.${name} overlaps another step`);
      record.calls.push(`${id}.${name}`);
      record.busy = name !== 'start';
      const finish = () => {
        record.busy = false;
        if (name !== 'start' && record.service.disposed) surprises.push(`${id}.${name} is late`);
        if (outcome === 'ok') return record;
        throw Object.assign(new Error(`${id}.${name}`), { planned: true, record });
      };
      return ticks ? pause(ticks).then(finish) : finish();
    };
    return {
      id,
      start: () => act('start', enlistingIn),
      prepare: behaviour.prepare ? (record) => act('prepare', record) : undefined,
      commit: (record) => act('commit', record),
      rollback: (record) => act('rollback', record),
    };
  });

  function enlist({ resource, kind }, scope, running) {
    const record = (enlistingIn = running[kind]);
    if (!record) return;
    const transaction = scope.get(KINDS[kind]);
    if (!record.enlisted.includes(resource)) record.enlisted.push(resource);
    try {
      // An async start is left to run, so that the end of the transaction can overtake it.
      void transaction.enlist(resources[resource]);
    } catch (error) {
      caught(error);
    }
  }

  async function work(plan, { scope, complete }, running) {
    const outermost = plan.independent || !running[plan.kind];
    const record = outermost
      ? { service: scope.get(Service), enlisted: [], calls: [], unfinished: 0, asked: false }
      : running[plan.kind];
    if (outermost) records.push(record);
    else record.unfinished++;
    const inside = running.with(plan.kind, record);
    for (const action of plan.body) {
      if (action.body) await run(action, scope, inside);
      else enlist(action, scope, inside);
      await pause(1);
    }
    if (plan.end === 'throw') throw Object.assign(new Error('work'), { planned: true });
    if (plan.end !== 'complete') return;
    if (!outermost) return complete().then(() => record.unfinished--);
    record.asked = !scope.disposed;
    record.report = await complete().then(
      () => 'committed',
      (error) => (caught(error), error),
    );
  }

  async function run(plan, parent, running) {
    const options = { kind: KINDS[plan.kind], independent: plan.independent };
    try {
      if (plan.style === 'callback') {
        return await withTransaction(parent, (block) => work(plan, block, running), options);
      }
      const block = beginTransaction(parent, options);
      await work(plan, block, running).catch(caught);
      if (plan.end !== 'leak') await block.dispose();
    } catch (error) {
      caught(error);
    }
  }

  const dispose = () => page.dispose().catch(caught);
  await Promise.all([
    disposeAfter === null || pause(disposeAfter).then(dispose),
    ...program.map((plan) => run(plan, page, [undefined, undefined])),
  ]);
  await dispose();
  return { records, reports: [...reports], surprises };
}

/** What must happen to the resources of one transaction. */
function model({ enlisted, asked, unfinished }, steps) {
  const fails = (id, name) => steps[id][name]?.outcome === 'fail';
  const calls = enlisted.map((id) => `${id}.start`);
  const started = enlisted.filter((id) => !fails(id, 'start'));
  const committed = [];
  const attempt = (id, name) => {
    if (steps[id][name]) calls.push(`${id}.${name}`);
    return !fails(id, name);
  };
  const succeeds =
    asked &&
    !unfinished &&
    started.length === enlisted.length &&
    started.every((id) => attempt(id, 'prepare')) &&
    started.every((id) => attempt(id, 'commit') && committed.push(id));
  const rest = started.filter((id) => !committed.includes(id)).reverse();
  const rolledBack = rest.filter((id) => attempt(id, 'rollback'));
  const failed = rest.filter((id) => !rolledBack.includes(id));
  const undone = failed.length ? 'rollback-failed' : 'rolled-back';
  const code = committed.length ? 'partly-committed' : undone;
  return { calls, succeeds, report: { code, committed, rolledBack, failed } };
}

const summary = ({ code, committed, rolledBack, failedRollbacks }) => ({
  code,
  committed: committed.map(({ id }) => id),
  rolledBack: rolledBack.map(({ id }) => id),
  failed: failedRollbacks.map(({ resource }) => resource.id),
});

test(
  'each resource that started commits or rolls back exactly once, and the report is true',
  { timeout: 30_000 + numRuns * 10 },
  async () => {
    const outcomes = new Set();
    const property = fc.asyncProperty(
      fc.array(blockOf(2), { minLength: 1, maxLength: 2 }),
      behaviours,
      fc.option(fc.nat(60), { freq: 2 }),
      async (program, steps, disposeAfter) => {
        const { records, reports, surprises } = await play(program, steps, disposeAfter);
        expect(surprises).toEqual([]);
        for (const record of records) {
          const { calls, succeeds, report } = model(record, steps);
          outcomes.add(succeeds ? 'committed' : report.code);
          expect(record.calls).toEqual(calls);
          expect(record.service.disposed).toBe(true);
          // A failed rollback has to reach someone, also when nobody called complete().
          const told =
            record.report ?? reports.find((it) => it.failedRollbacks[0]?.error.record === record);
          const due = record.report || report.failed.length ? report : undefined;
          expect(told instanceof Error ? summary(told) : told).toEqual(
            succeeds ? 'committed' : due,
          );
        }
      },
    );
    await fc.assert(property, { numRuns, seed });
    // The generator reaches every outcome.
    expect(outcomes.size).toBe(4);
  },
);
