/** The comment that turns the warning off for one place. */
export const IGNORE = 'scopewell-ignore';

const isName = (text: string): boolean => /^[\p{ID_Start}$_#][\p{ID_Continue}$]*$/u.test(text);

/** A path as code, such as `user.rooms["0"]`. */
const spell = ([variable, ...members]: readonly string[]): string =>
  variable +
  members.map((name) => (isName(name) ? `.${name}` : `[${JSON.stringify(name)}]`)).join('');

/** A name for the token of a path, such as `UserId` for `props.user.id`. */
function keyFor(path: readonly string[]): string {
  const words = path.filter((name) => /^(?!this$|props$)[a-z]\w*$/i.test(name)).slice(-2);
  const key = words.map((word) => word[0]!.toUpperCase() + word.slice(1)).join('') || 'Input';
  return key === path[0] ? `${key}Key` : key;
}

/** `path` is the variable with its members, such as `['user', 'id']`. */
export function staleMessage(place: string, path: readonly string[], isClass: boolean): string {
  const [variable, key] = [spell(path), keyFor(path)];
  const consequence = isClass
    ? 'A scope keeps its class with the variables of one render, and is replaced whenever the class is made anew'
    : `A new function does not replace the scope, so its services keep the \`${variable}\` of an earlier render`;
  return [
    `[scopewell] ${place}: A ${isClass ? 'class' : 'function'} in \`provide\` uses \`${variable}\`, which belongs to the component. ${consequence}. Pass it with value(), and read it with inject() while the service is built:`,
    '',
    `  const ${key} = token('${key}'); // outside the component`,
    `  [value(${key}, ${variable}), scoped(Service, { factory: () => new Service(inject(${key})) })]`,
    '',
    `To keep the scope when it changes, as for a callback, pass it with latest(). If it never changes, write // ${IGNORE} above the line.`,
  ].join('\n');
}
