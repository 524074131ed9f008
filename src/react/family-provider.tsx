import { useEffect, type ReactNode } from 'react';
import { chainOf } from '../core/basics/ancestry.ts';
import { invalid } from '../core/basics/scope-error.ts';
import { soon } from '../core/basics/timer.ts';
import { createBinding, singleton, value } from '../core/bindings/bindings.ts';
import { token } from '../core/bindings/token.ts';
import { publicBinding } from '../core/lookup/public-binding.ts';
import { signalOf } from '../core/scopes/create-scope.ts';
import { publicScope } from '../core/scopes/scope.ts';
import type { Key } from '../core/types/keys.ts';
import type { ScopeRecord } from '../core/types/model.ts';
import type { Binding, ScopeName } from '../core/types/types.ts';
import { memberOf, type Member } from '../family/member.ts';
import { checkId, loadedElsewhere, type FamilyRecord } from '../family/members.ts';
import { familyRecordOf } from '../family/scope-family.ts';
import { requireRequest } from '../family/server.ts';
import type { ScopeFamily } from '../family/types.ts';
import { inDevelopment } from './dev/development.ts';
import { useResets } from './hooks/use-resets.ts';
import { useRenderScope } from './hooks/use-scope.ts';
import { useService } from './hooks/use-service.ts';
import { standInFor } from './lifecycle/stand-ins.ts';
import type { RenderScope } from './model/model.ts';
import { ScopeProvider } from './scope-provider.tsx';

/** The props of `FamilyProvider`. */
export interface FamilyProviderProps<Id extends PropertyKey = string> {
  /** What `scopeFamily` returned. On a server, `family.under(requestScope)`. */
  readonly family: ScopeFamily<Id>;
  /** Which of the family's scopes the children get. */
  readonly id: NoInfer<Id>;
  /** Shown while children suspend. Without it the provider adds no Suspense boundary. */
  readonly fallback?: ReactNode;
  readonly children?: ReactNode;
}

const Family = /* @__PURE__ */ token<unknown>('family');
const FamilyId = /* @__PURE__ */ token<PropertyKey>('id');
const Resets = /* @__PURE__ */ token<number>('resets');

/**
 * Another count replaces the holder, which then takes the id's new scope. This is not a `value`, as
 * the two holders stand for the same thing and the new one has to wait for a hold on the old scope.
 */
const resetsBinding = (count: number): Binding =>
  publicBinding(
    Object.assign(createBinding('singleton', Resets, { factory: Number }), { value: count }),
  );

/** The one service of a holder. Through it the family's scope starts when the holder does. */
export interface Holding {
  member?: Member;
  letGo?: () => void;
  /** Replaces the holder. A retry brings its own, as the state of an earlier attempt is gone. */
  renew?: () => void;
}

export const Holding = /* @__PURE__ */ token<Holding>('holding');

const holding = /* @__PURE__ */ singleton(Holding, {
  factory: (): Holding => ({}),
  start: ({ member }) => member?.goLive(),
});

/** Gives its subtree the scope of one id of a family, and holds that scope until it unmounts. */
export function FamilyProvider<Id extends PropertyKey>(props: FamilyProviderProps<Id>): ReactNode {
  const family = familyRecordOf(props.family);
  if (!family) throw invalid('`family` is not what scopeFamily() returned');
  const { id, fallback, children } = props;
  checkId(id);
  const [resets, renew] = useResets();
  const lend = (content: ReactNode): ReactNode => (
    <Lend family={family} id={id} renew={renew}>
      {content}
    </Lend>
  );
  // The holder is the empty scope of an ordinary provider, and so lets go when any such scope ends:
  // after the children's cleanups, not under StrictMode or Activity, and if a render never commits.
  return (
    <ScopeProvider
      container={publicScope(family.parent)}
      name={'FamilyProvider' as ScopeName}
      timeout={family.definition.timeout}
      // The boundary is the holder's, so that the old holder stays while the fallback hides the old children.
      fallback={fallback === undefined ? undefined : lend(fallback)}
      provide={[
        value(Family, props.family, { compare: 'identity' }),
        value(FamilyId, id),
        resetsBinding(resets),
        holding,
        // Eager services would otherwise be built in the holder as well as in the family's scope.
        family.parent.eagerBindings.map(({ key }) => value(key as Key<unknown>, undefined)),
      ]}
    >
      {lend(children)}
    </ScopeProvider>
  );
}

interface LendProps {
  readonly family: FamilyRecord;
  readonly id: PropertyKey;
  /** Replaces the holder. */
  readonly renew: () => void;
  readonly children: ReactNode;
}

function Lend(props: LendProps): ReactNode {
  const holder = useRenderScope();
  const member = memberFor(holder, useService(Holding), props);
  // This runs after every commit, as a revalidation runs the loader again and mounts nothing.
  useEffect(() => {
    // The reset has come between a render and its commit.
    if (member.isReset) return askToMove(holder, props.renew);
    if (!chainOf(member.scope).some(({ host }) => host))
      member.scope.reportsTo = reporterAbove(holder);
    member.endWaits();
    // The loader of a nested route has also loaded the levels above, whose providers may not render again.
    for (const above of chainOf(member.scope)) if (above.lentTo?.size) memberOf(above)?.endWaits();
    // A holder starts only once, and may since have had to take another member.
    if (holder.live) member.goLive();
  });
  return <ScopeProvider scope={publicScope(member.scope)}>{props.children}</ScopeProvider>;
}

/**
 * What a holder holds. It takes hold on the first render, and again if that scope was disposed. After
 * a reset it does so only if it is not on screen, as the children's cleanups need the old scope.
 */
function memberFor(holder: RenderScope, it: Holding, { family, id, renew }: LendProps): Member {
  const { member: old } = it;
  it.renew = renew;
  if (old && !old.scope.disposed && !(old.isReset && holder.phase === 'waiting')) return old;
  if (holder.onServer) requireRequest(family.parent);
  // Letting go may run disposers, which must not happen inside a render.
  if (it.letGo) soon(it.letGo);
  inDevelopment((dev) => dev.warnIf(loadedElsewhere(family, id)));
  const member = (it.member = family.memberFor(id));
  // A committed holder may be in a list of predecessors, under the name of the scope that it stands for.
  if (!holder.line) holder.standsFor = standInFor(member, holder);
  const letGo = member.hold(() => askToMove(holder, it.renew!));
  it.letGo = () => letGo();
  // Nothing commits on a server, where the scope has to last until its request ends.
  if (!holder.onServer) signalOf(holder.scope).addEventListener('abort', it.letGo);
  return member;
}

/**
 * The scope of the nearest provider around a holder that can take the errors of the family's scope. One
 * inside a family is passed over, as it could hand them back.
 */
function reporterAbove(holder: RenderScope): ScopeRecord | undefined {
  let at = holder.props.outer;
  while (at && (at.props.lent || at.standsFor || chainOf(at.scope).some(({ gate }) => gate)))
    at = at.props.outer;
  return at?.scope;
}

/** Has React render a holder again after a reset: one on screen anew, and a suspended one as a retry. */
function askToMove(holder: RenderScope, renew: () => void): void {
  if (holder.mount.shown === holder) renew();
  else holder.wakers?.forEach((wake) => wake());
}
