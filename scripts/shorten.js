import { transform } from 'esbuild';

const LETTERS = 'etnrsoiaclufdphmgvybwkxjqzETNRSOIACLUFDPHMGVYBWKXJQZ'.split('');
const SHORT_NAMES = [...LETTERS, ...LETTERS.flatMap((a) => LETTERS.map((b) => a + b))];

/** Every property name in the sources. esbuild lists them when it is asked to shorten them all. */
async function propertiesOf(sources, options) {
  const everything = { ...options, mangleProps: /./, mangleQuoted: true, mangleCache: {} };
  const results = await Promise.all(
    sources.map(({ code, loader }) => transform(code, { ...everything, loader })),
  );
  return new Set(results.flatMap(({ mangleCache }) => Object.keys(mangleCache)));
}

/**
 * The esbuild options that shorten these property names. Left to itself, esbuild would choose anew
 * for each file. Here the order of the list decides, so all files and both formats agree.
 */
export async function shorten(names, sources, options) {
  if (!names.length) return {};
  const taken = await propertiesOf(sources, options);
  const unused = names.filter((name) => !taken.has(name));
  if (unused.length) console.warn(`These internal names are not in src: ${unused.join(', ')}`);
  const free = SHORT_NAMES.filter((name) => !taken.has(name));
  return {
    mangleProps: new RegExp(`^(${names.join('|').replaceAll('$', '\\$')})$`),
    mangleQuoted: true,
    mangleCache: Object.fromEntries(names.map((name, index) => [name, free[index]])),
  };
}
