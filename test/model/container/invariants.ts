// What has to hold at the end of any scenario, in whatever order things happened.
import { ScopeError } from 'scopewell';

const leavesOf = (error) => (error.errors ? error.errors.flatMap(leavesOf) : [error]);

/** The promises of the contract that a finished run broke. */
export function violationsOf({ app, reported, unhandled }) {
  const heard = [...app.errors, ...reported].flatMap(leavesOf);
  return [
    ...unhandled.flatMap(leavesOf).map((error) => `unhandled: ${error.planned ?? error.stack}`),
    ...app.promises.filter((each) => !each.outcome).map((each) => `${each.name} hangs`),
    ...app.scopes.flatMap((scope, i) => (scope.signal.aborted ? [] : `scope ${i} is still open`)),
    ...heard
      .filter((error) => !error.planned && !(error instanceof ScopeError))
      .map((error) => `unexpected: ${error.stack}`),
    ...app.services.disposalErrors
      .filter((error) => !heard.includes(error))
      .map((error) => `${error.planned} of a disposer was lost`),
    ...app.services.objects.flatMap((object) => [...miscounts(object), ...misorders(object)]),
    ...secondInstances(app.answers),
  ];
}

/** Whether only the binding that made an object can dispose it. */
const isMakers = ({ spec }) => spec.gives !== 'constant' && spec.disposal !== 'none';

/** Leaves out the `dispose` option of a binding that only hands the object on, which always runs. */
const ownDisposals = (object) =>
  object.disposals.filter(
    ({ by, spec }) => by === 'method' || (isMakers(object) && spec === object.spec),
  );

function miscounts(object) {
  const { name, spec } = object;
  const counted = ownDisposals(object);
  // A binding may be handed its own object again, from another scope.
  const again = spec.gives === 'dependency' && spec.disposal === 'option';
  const most = spec.disposal === 'false' || object.isGivenUp ? 0 : again ? Infinity : 1;
  const least = isMakers(object) ? Math.min(most, 1) : 0;
  return counted.length < least || counted.length > most
    ? [`${name} was disposed ${counted.length} times`]
    : [];
}

function misorders(object) {
  // What arrived after its scope had ended was never delivered, and is disposed out of turn.
  const [disposal] = ownDisposals(object);
  if (!object.delivered || !isMakers(object) || !disposal) return [];
  return object.inputs
    .filter((input) => isMakers(input) && ownDisposals(input).at(-1)?.began < disposal.ended)
    .map((input) => `${input.name} was disposed before ${object.name}, which depends on it`);
}

/** A scope has one answer for a key, unless a transient may be behind it. */
function secondInstances(answers) {
  const isKept = ({ spec }) => spec.type === 'singleton' || spec.type === 'scoped';
  return answers.flatMap(({ scope, key, value }) => {
    const first = answers.find((each) => each.scope === scope && each.key === key).value;
    return isKept(first) && first.spec.key === key && first.spec.gives === 'new' && value !== first
      ? `${value.name} took the place of ${first.name}`
      : [];
  });
}
