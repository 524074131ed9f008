export const createTax = () => ({ label: 'tax v0' });
