// The application that every library wires: 200 services, each a class of its own.

/** Makes a function from source. Closures of one literal would share V8's type feedback. */
export function compile(source, names = {}) {
  // oxlint-disable-next-line typescript/no-implied-eval
  return new Function(...Object.keys(names), `return ${source}`)(...Object.values(names));
}

export const counters = { disposed: 0 };

/** The one value that a scope may be given. */
export const ID = { name: 'Id', size: 0 };

/** An instance's `size` counts the tree below it, so one comparison checks all of its wiring. */
export function define(name, lifetime, deps = [], disposable = false) {
  const params = deps.map((_, i) => `d${i}`);
  const sizes = params.map((param) => ` + ${param}.size`).join('');
  const type = compile(
    `class ${name} {
      constructor(${params.join()}) {
        ${params.map((param) => `this.${param} = ${param};`).join('')}
        this.size = 1${sizes};
      }
      ${disposable ? 'dispose() { counters.disposed++; }' : ''}
    }`,
    { counters },
  );
  const size = deps.reduce((sum, dep) => sum + dep.size, 1);
  return { name, lifetime, deps, disposable, type, size };
}

export function defineSingletons(count, prefix = 'Single') {
  const made = [];
  for (let i = 0; i < count; i++) {
    const deps = [made[i >> 1], made[i >> 2]].slice(0, Math.min(i, i % 3));
    made.push(define(prefix + i, 'singleton', deps));
  }
  return made;
}

export const singletons = defineSingletons(172);

export const warm = Array.from({ length: 8 }, (_, i) => define(`Warm${i}`, 'scoped'));

/** Five scoped services, two of them disposable. */
function defineForm(prefix, extra) {
  const context = define(`${prefix}Context`, 'scoped', [singletons[0], ...extra], true);
  const repository = define(`${prefix}Repository`, 'scoped', [context]);
  const rules = define(`${prefix}Rules`, 'scoped', [singletons[1]]);
  const draft = define(`${prefix}Draft`, 'scoped', [repository, rules], true);
  return [context, repository, rules, draft, define(`${prefix}View`, 'scoped', [draft])];
}

export const form = defineForm('Form', []);
export const formWithId = defineForm('Order', [ID]);

/** Ten transients, four levels deep. The last is the root. */
export const tree = [];
for (const deps of [[], [], [0, 1], [], [2, 3], [], [], [5, 6], [], [4, 7, 8]]) {
  const inputs = deps.map((i) => tree[i]);
  tree.push(define(`Node${tree.length}`, 'transient', inputs));
}

export const services = [...singletons, ...warm, ...form, ...formWithId, ...tree];

/** A factory as one would write it by hand. `argument` gives the source of each dependency. */
export const factoryOf = ({ type, deps }, argument, names) =>
  compile(`(c) => new Type(${deps.map(argument).join()})`, { Type: type, ...names });
