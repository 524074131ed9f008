import { useEffect, type ReactNode } from 'react';
import { scoped, value } from '../core/bindings.ts';
import { disposeSymbol } from '../core/methods.ts';
import { scopeRecordOf } from '../core/scope.ts';
import { invalid } from '../core/scope-error.ts';
import { token } from '../core/token.ts';
import { memberOf } from '../family/member.ts';
import { checkId, settingsOf } from '../family/scope-family.ts';
import { isServer, requireRequest } from '../family/server.ts';
import type { AcquiredScope, ScopeFamily } from '../family/types.ts';
import { ScopeProvider } from './scope-provider.ts';
import { useService } from './use-service.ts';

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

const Acquire = /* @__PURE__ */ token<unknown>('acquire');
const FamilyId = /* @__PURE__ */ token<PropertyKey>('id');
const Acquired = /* @__PURE__ */ token<AcquiredScope>('AcquiredScope');

/** Gives its subtree the scope of one id of a family, and holds that scope until it unmounts. */
export function FamilyProvider<Id extends PropertyKey>(props: FamilyProviderProps<Id>): ReactNode {
  const { family, id, fallback, children } = props;
  const settings = settingsOf(family);
  if (!settings) throw invalid('`family` is not what scopeFamily() returned');
  checkId(id);
  const onServer = isServer();
  if (onServer) requireRequest(settings.parent);
  // The handle is a service of an ordinary provider, so it is disposed just as one is: after the
  // children's cleanups, not by StrictMode or Activity, and also if the render never commits.
  return (
    <ScopeProvider
      container={settings.parent}
      name="FamilyProvider"
      timeout={onServer ? undefined : settings.timeout}
      provide={[
        value(Acquire, family.acquire),
        value(FamilyId, id),
        scoped(Acquired, {
          factory: () => family.acquire(id),
          dispose: (own) => own[disposeSymbol()](),
        }),
      ]}
    >
      <Lend fallback={fallback}>{children}</Lend>
    </ScopeProvider>
  );
}

function Lend(props: Pick<FamilyProviderProps, 'fallback' | 'children'>): ReactNode {
  const { scope } = useService(Acquired);
  // This runs after every commit, as a revalidation runs the loader again and mounts nothing.
  useEffect(() => memberOf(scopeRecordOf(scope, 'The scope'))?.endWaits());
  return <ScopeProvider scope={scope} {...props} />;
}
