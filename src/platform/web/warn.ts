export const warn = (text: string): void => console.warn('%s', `engine: ${text}`);
