// Listens to every container, and writes what happens into its journal.
import { isValue } from '../../core/basics/kinds.ts';
import { observe } from '../../core/basics/observe.ts';
import { state } from '../../core/basics/shared.ts';
import { notBound, notOwnable } from '../../core/instances/builds.ts';
import { instancesOf } from '../../core/storage/kept.ts';
import { scopesFrom } from '../../core/storage/scope-tree.ts';
import { isKey } from '../../core/types/keys.ts';
import type { Instance, Observer, ScopeRecord } from '../../core/types/model.ts';
import { isInternalBinding } from '../internals.ts';
import { keyName } from '../labels.ts';
import { onBegin, onBuilt, onFail, onWait } from './builds.ts';
import { onDispose, onRelease } from './disposals.ts';
import { noteFailure, noteRefusal } from './failures.ts';
import { onAcquire } from './holds.ts';
import { onJob } from './purposes.ts';
import { onChange, onCreate, onEnd } from './scopes.ts';
import { onCall, onPause, onReturn, returnedNoPromise } from './steps.ts';
import { buildOf, changed, hasTrace, log, traceOf } from './traces.ts';

type Event = Parameters<Observer>;

let users = 0;
let stopObserving: () => void;

/** Records until the returned function is called, and for as long as anyone else does. */
export function record(): () => void {
  if (!users++) stopObserving = observe(onEvent);
  return () => {
    if (!--users) stopObserving();
  };
}

/** Notes the scopes and instances that came while nothing was recording. */
export function catchUp(root: ScopeRecord, except?: ScopeRecord): void {
  for (const scope of scopesFrom(root)) {
    if (scope === except) continue;
    if (!hasTrace(scope) && !scope.disposed) log({ verb: 'opened', scope: traceOf(scope) }, true);
    onChange(scope, true);
    for (const instance of instancesOf(scope)) {
      if (!isShown(instance)) continue;
      traceOf(scope).journal.hasBuilt = true;
      if (!instance.pending && buildOf(instance).state === 'building') onBuilt(instance, true);
    }
  }
}

const isShown = ({ binding }: Instance): boolean =>
  !isValue(binding) && !isInternalBinding(binding);

function onEvent(...event: Event): void {
  if (event[0] === 'bind') return;
  const subject = event[1];
  if ('binding' in subject && !isShown(subject)) return;
  const scope = 'binding' in subject ? (subject as Instance).owner : subject;
  if (!hasTrace(scope.root)) catchUp(scope.root, event[0] === 'create' ? scope : undefined);
  dispatch(event);
  changed(traceOf(scope));
}

function dispatch([type, subject, detail]: Event): unknown {
  switch (type) {
    case 'create':
      return onCreate(subject);
    case 'change':
      return onChange(subject);
    case 'end':
      return onEnd(subject);
    case 'acquire':
      return onAcquire(subject, detail);
    case 'job':
      return onJob(subject, detail);
    case 'begin':
      return onBegin(subject);
    case 'call':
      return onCall(subject);
    case 'return':
      return onReturn(subject);
    case 'pause':
      return onPause(subject);
    case 'wait':
      return onWait(subject);
    case 'build':
      return onBuilt(subject);
    case 'fail':
      returnedNoPromise(buildOf(subject));
      return onFail(subject, detail);
    case 'failToStart':
      return noteFailure(buildOf(subject), 'start', detail);
    case 'dispose':
      return onDispose(subject);
    case 'release':
      return onRelease(subject, detail);
    case 'failToRelease':
      onRelease(subject);
      return noteFailure(buildOf(subject), 'dispose', detail);
    // Inside a build these two become that build's failure.
    case 'miss':
      if (state.running.build || !isKey(detail)) return undefined;
      return noteRefusal(subject, keyName(detail), notBound(detail, subject));
    case 'noOwner':
      if (state.running.build) return undefined;
      return noteRefusal(subject, keyName(detail.binding.key), notOwnable(detail, subject));
    default:
      return undefined;
  }
}
