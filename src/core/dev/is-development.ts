/** Whether this is development. Without a bundler a browser has no `process`, which counts as production. */
export function isDevelopment(): boolean {
  try {
    return process.env.NODE_ENV !== 'production';
  } catch {
    return false;
  }
}

/** Without a bundler, Node takes longer to read `process.env` than the container takes to build a service. */
export const beganInDevelopment = /* @__PURE__ */ isDevelopment();
