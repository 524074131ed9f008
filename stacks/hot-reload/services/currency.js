export const currency = () => ({ label: 'currency v0' });
