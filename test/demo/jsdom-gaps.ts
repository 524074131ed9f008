// What a browser has and jsdom lacks, as far as the demo uses it.

Object.assign(HTMLDialogElement.prototype, {
  showModal() {
    this.open = true;
  },
  close() {
    this.open = false;
  },
});

Element.prototype.scrollIntoView = () => {};
globalThis.scrollTo = () => {};
globalThis.IntersectionObserver = class {
  observe() {}
  disconnect() {}
};
