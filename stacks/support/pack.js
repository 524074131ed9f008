import { rm } from 'node:fs/promises';
import { makeTemporaryFolder, pack } from '../../test/package/project.ts';

/** Packs the library once for all the stacks. */
export default async function setup(project) {
  const folder = await makeTemporaryFolder();
  project.provide('tarball', await pack(folder));
  return () => rm(folder, { recursive: true, force: true });
}
