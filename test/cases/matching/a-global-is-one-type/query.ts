export const parse = (): URLSearchParams => new URLSearchParams("page=2");
