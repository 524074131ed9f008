// Without these React records nothing for the browser's tools, which saves time. It looks for them
// as it loads, so import this first.
console.timeStamp = console.createTask = undefined;
