/** The options of the Vite plugin. */
export interface ScopewellPluginOptions {
  /** The names of dependencies to transform too, such as `['@acme/api']`. */
  include?: readonly string[];
  /** Files of the app to leave alone, as globs or regular expressions. */
  exclude?: readonly (string | RegExp)[];
}

const PACKAGE_NAME = /^(?:@[\w.-]+\/)?\w[\w.-]*$/;

const isListOf = (list: unknown, isEntry: (entry: unknown) => boolean): boolean =>
  Array.isArray(list) && list.every(isEntry);

function refuse(problem: string): never {
  throw new TypeError(`The scopewell() plugin ${problem}.`);
}

/** A mistyped option would lose the scope in silence, so it is refused. */
export function checkOptions(options: ScopewellPluginOptions): Required<ScopewellPluginOptions> {
  if (typeof options !== 'object' || !options) refuse('takes an object of options');
  const { include = [], exclude = [], ...others } = options;
  const [unknown] = Object.keys(others);
  if (unknown) refuse(`has no option "${unknown}". It takes { include, exclude }`);
  if (!isListOf(include, (name) => typeof name === 'string' && PACKAGE_NAME.test(name))) {
    refuse(`needs a list of package names as \`include\`, such as ['@acme/api']`);
  }
  if (!isListOf(exclude, (pattern) => typeof pattern === 'string' || pattern instanceof RegExp)) {
    refuse('needs a list of globs or regular expressions as `exclude`');
  }
  return { include, exclude };
}
