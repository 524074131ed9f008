export async function register() {
  if (process.env.NEXT_RUNTIME === 'nodejs') {
    const { installAsyncScopes } = await import('scopewell/node');
    installAsyncScopes();
  }
}
