export const counters = { built: 0, disposed: 0 };

export class Shared {
  label = 'shared';
}

export class PerRow {
  label = String(++counters.built);

  dispose() {
    counters.disposed++;
  }

  [Symbol.dispose]() {
    this.dispose();
  }
}
