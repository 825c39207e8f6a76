/** A script's error that nothing caught. */
export interface ErrorReport {
  /** "file:line: message" */
  message: string;
  source?: { line: number; text: string };
  traceback?: string;
}

const MAX_SOURCE_LINE = 200;

/** Control characters are spelled out, so that a script's text cannot steer the terminal. */
export function printable(text: string): string {
  return text.replace(/[^\P{Cc}\n\t]/gu, (character) => `\\${character.charCodeAt(0)}`);
}

export function sourceExcerpt({ line, text }: NonNullable<ErrorReport['source']>): string {
  const shown = text.trim();
  return `${line} | ${shown.length > MAX_SOURCE_LINE ? `${shown.slice(0, MAX_SOURCE_LINE)}...` : shown}`;
}

export function formatReport({ message, source, traceback }: ErrorReport): string {
  return printable([message, source && `    ${sourceExcerpt(source)}`, traceback].filter(Boolean).join('\n'));
}
