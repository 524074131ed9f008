// An app's worth of services for the compiler to check, in files of 50.
const PER_FILE = 50;
const LIFETIMES = ['singleton', 'scoped', 'transient'];

/** Of every four services, two are classes, one is a token for a class and one has a factory. */
const formOf = (i) => ['own', 'class', 'own', 'factory'][i % 4];

function service(i) {
  // Up to four earlier services of the same file.
  const needs = [1, 2, 5, 7]
    .slice(0, i % 5)
    .flatMap((back) => (back > i % PER_FILE ? [] : i - back));
  const parameters = needs.map((need) => `readonly s${need}: S${need}`).join(', ');
  const members = `count${i} = 0; load${i}(id: string) { return id; }`;
  const deps = `deps: [${needs.map((need) => `S${need}`).join(', ')}]`;
  const names = needs.map((need) => `s${need}`).join(', ');
  const bind = LIFETIMES[i % 3];
  if (formOf(i) === 'own') {
    return {
      declaration: `export class S${i} { constructor(${parameters}) {} ${members} }`,
      binding: needs.length ? `${bind}(S${i}, { ${deps} })` : `${bind}(S${i})`,
    };
  }
  return {
    declaration: `export interface S${i} { count${i}: number; load${i}(id: string): string }
      export const S${i} = token<S${i}>('S${i}');
      class Impl${i} { constructor(${parameters}) {} ${members} }`,
    binding:
      formOf(i) === 'class'
        ? `${bind}(S${i}, { class: Impl${i}, ${deps} })`
        : `${bind}(S${i}, { ${deps}, factory: (${names}) => new Impl${i}(${names}) })`,
  };
}

/** The text of each file. Without `bound` they declare the same services and bind none. */
export const program = (count, { from, bound }) =>
  Array.from({ length: count / PER_FILE }, (_, file) => {
    const services = Array.from({ length: PER_FILE }, (_, i) => service(file * PER_FILE + i));
    return `import { ${LIFETIMES.join(', ')}, token } from ${JSON.stringify(from)};
      ${services.map(({ declaration }) => declaration).join('\n')}
      export const bindings = [${bound ? services.map(({ binding }) => binding).join(',\n') : ''}];`;
  });
