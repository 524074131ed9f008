export async function afterDisposal(callback: () => string): Promise<string> {
  const seen: string[] = [];
  const resource = () => ({ [Symbol.asyncDispose]: async () => void seen.push(callback()) });
  {
    await using _outer = resource();
    await using _inner = resource();
  }
  return [...seen, callback()].join();
}
