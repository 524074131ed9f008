// Reads the scopes from one down, with their services, as the rows of the tree show them.
import { entryOf } from '../../core/basics/maps.ts';
import { isDevelopment } from '../../core/dev/is-development.ts';
import { scopesFrom } from '../../core/storage/scope-tree.ts';
import type { ScopeRecord } from '../../core/types/model.ts';
import { renderScopeOf } from '../../react/lifecycle/lifecycle.ts';
import type { RenderScope } from '../../react/model/model.ts';
import { shownScopeOf } from '../internals.ts';
import { idOf, type ScopeView, type ServiceView } from '../model.ts';
import type { ScopeTrace } from '../record/model.ts';
import { noteComponent } from '../record/scopes.ts';
import { numberOf, traceOf } from '../record/traces.ts';
import { contentsOf, describe } from './contents.ts';
import { tellingComponents } from './namesakes.ts';
import { statesOf } from './states.ts';

type OpenView = ScopeView & { readonly children: ScopeView[] };

export function readTree(top: ScopeRecord): ScopeView {
  const all = scopesFrom(top);
  const providers = new Map<ScopeRecord, RenderScope[]>();
  for (const provider of all.flatMap((at) => (at.disposed ? [] : (renderScopeOf(at) ?? [])))) {
    // No event comes between the creation of a provider's scope and its commit.
    if (provider.phase === 'waiting') noteComponent(provider);
    entryOf(providers, shownScopeOf(provider), () => []).push(provider);
  }
  const scopes = all.filter((at) => at === top || !traceOf(at).isInternal);
  const telling = tellingComponents(scopes);
  const views = new Map<ScopeRecord | undefined, OpenView>();
  for (const at of scopes) {
    const scope = traceOf(at);
    const subject = { scope };
    const view = {
      id: idOf(subject),
      subject,
      name: scope.name,
      detail: detailOf(scope, telling.get(at) ?? scope.component),
      notes: [...statesOf(at, providers.get(at) ?? []), ...notesOf(scope)],
      services: servicesIn(at),
      children: [],
    };
    views.get(at.parent)?.children.push(view);
    views.set(at, view);
  }
  return views.get(top)!;
}

/** What a scope is for and its component, as far as its name does not say that already. */
function detailOf({ name, purpose }: ScopeTrace, component: string | undefined): string {
  const isNew = (word: string | undefined): word is string =>
    !!word && !(purpose && name.startsWith(`${word} #`));
  return [isNew(purpose?.kind) && purpose.kind, isNew(component) && `<${component}>`]
    .filter(Boolean)
    .join(' ');
}

const notesOf = ({ replaces, repeating, closing }: ScopeTrace): string[] => [
  ...(replaces ? [`replaced ×${replaces.count}`] : []),
  ...(repeating?.size && !closing ? ['has jobs'] : []),
];

const known = /* @__PURE__ */ new WeakMap<
  ScopeRecord,
  { stamp: string; services: ServiceView[] }
>();

/** Reading the services is most of the work, so it is done again only if they may have changed. */
function servicesIn(at: ScopeRecord): ServiceView[] {
  const scope = traceOf(at);
  const stamp = stampOf(scope);
  const before = known.get(at);
  if (before?.stamp === stamp) return before.services;
  const services = Array.from(contentsOf(at), ([binding, instances]) => {
    const subject = { scope, binding: numberOf(binding) };
    const failed = !!scope.builds.get(subject.binding)?.failure;
    return { id: idOf(subject), subject, ...describe(at, binding, instances, failed) };
  });
  // No event tells of a start, nor in production of a build that begins or fails.
  const isFinal = isDevelopment() && !services.some(({ notes }) => notes.includes('not started'));
  if (isFinal) known.set(at, { stamp, services });
  return services;
}

/** Changes with each event in a scope, and with each new service above, of which it may have a copy. */
function stampOf({ version, parent }: ScopeTrace): string {
  let builtAbove = 0;
  for (let at = parent; at?.parent; at = at.parent) builtAbove += at.builds.size;
  return `${version} ${builtAbove}`;
}
