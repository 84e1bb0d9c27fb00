export const connect = (name) => ({ name });
