/**
 * Runs a dynamic import in a way that can succeed after a failure. Chromium remembers a module that it
 * could not download until the page reloads, so this asks for the same file under another address.
 */
export async function importChunk<Module>(load: () => Promise<Module>): Promise<Module> {
  try {
    return await load();
  } catch (error) {
    const address = /\bhttps?:\/\/\S+/.exec(String(error))?.[0];
    if (!address?.startsWith(`${location.origin}/`)) throw notDownloaded();
    const another = new URL(address);
    another.searchParams.set('attempt', String(Date.now()));
    return import(/* @vite-ignore */ another.href).catch(() => {
      throw notDownloaded();
    });
  }
}

const notDownloaded = (): Error =>
  new Error('Check the connection. If trying again does not help, save your orders and reload.');
