/** Faults or warnings as one line each: the code, then the path. */
export const summary = (findings) => findings.map(({ code, path }) => `${code}: ${path.join(' ')}`);
