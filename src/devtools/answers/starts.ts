// Answers what the `start` of a service is waiting for.
import { chainOf } from '../../core/basics/ancestry.ts';
import { scopesFrom } from '../../core/storage/scope-tree.ts';
import type { Gate, Instance, Result, ScopeRecord } from '../../core/types/model.ts';
import { withInputs } from '../../graph/needs.ts';
import { predecessorOf } from '../../react/lifecycle/succession.ts';
import type { Predecessor, RenderScope } from '../../react/model/model.ts';
import { familyMemberOf, familyProvidersOf, shownScopeOf } from '../internals.ts';
import type { Sentence } from '../model.ts';
import { awaitsStart } from '../read/states.ts';
import { traceOf } from '../record/traces.ts';
import { remainingUsersOf } from './providers.ts';
import { listOf, mention, say, textOf } from './say.ts';

/** A gate, and the scope that it belongs to. */
type Barrier = readonly [Gate, ScopeRecord];

/** A sentence for each reason that keeps some of these instances from starting. */
export function describeStarts(instances: readonly Instance[]): Sentence[] {
  const waiting = instances.filter(awaitsStart);
  if (!waiting.length) return [];
  const barriers = barriersIn(waiting[0]!.owner.root);
  const groups = new Map<string, [Sentence, Instance[]]>();
  for (const instance of waiting) {
    const barrier = barriers.get(instance) ?? closedAround(instance.owner);
    const cause = barrier ? causeOf(barrier) : NOT_IN_USE;
    const text = textOf(cause);
    groups.set(text, [cause, [...(groups.get(text)?.[1] ?? []), instance]]);
  }
  return Array.from(
    groups.values(),
    ([cause, each]) => say`The start of ${listOf(each.map(mention))} waits for ${cause}.`,
  );
}

const NOT_IN_USE: Sentence = {
  parts: ['what asked for it, which is still loading, has failed or has not been rendered again'],
};

/** Where each result waits. That is at the scope which asked, and this may lie below the owner. */
function barriersIn(root: ScopeRecord): Map<Result, Barrier> {
  const barriers = new Map<Result, Barrier>();
  for (const scope of scopesFrom(root)) {
    for (const gate of [scope.host ?? scope.gate, ...(scope.lentTo ?? [])]) {
      if (!gate?.toStart || scope.disposed) continue;
      for (const result of withInputs([...gate.toStart])) barriers.set(result, [gate, scope]);
    }
  }
  return barriers;
}

function closedAround(inner: ScopeRecord): Barrier | undefined {
  const scope = chainOf(inner).find(({ host, gate }) => (host ?? gate)?.live === false);
  return scope && [(scope.host ?? scope.gate)!, scope];
}

function causeOf([gate, scope]: Barrier): Sentence {
  if (gate !== scope.gate) return causeAtProvider(gate as RenderScope);
  const provider = familyProvidersOf(scope).at(-1);
  if (!provider) return say`a page to show ${traceOf(scope)}, as a family's loader starts nothing`;
  // A provider that is live itself may still be inside one that is not.
  const outer = provider.live && closedAround(provider.scope);
  return outer ? causeOf(outer) : causeAtProvider(provider);
}

function causeAtProvider(provider: RenderScope): Sentence {
  const scope = traceOf(shownScopeOf(provider));
  if (provider.phase === 'waiting') return say`React to commit the provider of ${scope}`;
  if (!provider.effects) return say`the provider of ${scope}, which is hidden, to be shown`;
  const old = !provider.live && !provider.props.lent && predecessorOf(provider);
  if (!old) return say`React to commit the component that asked for it in ${scope}`;
  return say`${traceOf(shownScopeOf(old))} to end, as ${scope} takes its place. ${whyStillThere(old)}`;
}

function whyStillThere(old: Predecessor): string {
  if (shownScopeOf(old).disposed) return 'The disposers of the old scope are still running';
  if (old.phase !== 'leaving')
    return `The old scope has been replaced, but ${remainingUsersOf(old as RenderScope)}`;
  const same = familyMemberOf(shownScopeOf(old)) ? 'family and id' : 'values';
  return `Both have the same ${same}, and a hold or an action delays the disposal of the old one`;
}
