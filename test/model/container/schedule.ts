/** The orders that the contract leaves open. `choose(n)` gives a number below `n`. */
export class Schedule {
  /** What would happen in a later microtask. */
  tasks = [];
  /** The cases that only the reference model can tell it has reached. */
  reached = new Set();

  constructor(choose) {
    this.choose = choose;
  }

  soon = (task) => void this.tasks.push(task);
  note = (name) => void this.reached.add(name);

  /** Gives each item once, at a time when it `isFree` among those that are left. */
  inAnyOrder = function* (items, isFree = () => true) {
    const left = [...items];
    while (left.length) {
      const free = left.filter((each) => isFree(each, left));
      const next = free[this.choose(free.length)];
      left.splice(left.indexOf(next), 1);
      yield next;
    }
  }.bind(this);
}
