export async function later(callback) {
  await Promise.resolve();
  return callback();
}
