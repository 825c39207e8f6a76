/** A row in a table of formats, from which detection, error texts and the manual's lists all come. */
export interface FileFormat {
  readonly name: string;
  readonly extensions: readonly string[];
  /** For the manual: which of its kinds and features are read. */
  readonly notes: string;
}

/** Such as "PNG, JPEG or GIF". */
export function namesOf(formats: readonly FileFormat[]): string {
  const names = formats.map(({ name }) => name);
  return names.length > 1 ? `${names.slice(0, -1).join(', ')} or ${names.at(-1)}` : names.join('');
}

export function hasExtensionOf({ extensions }: FileFormat, path: string): boolean {
  return extensions.some((extension) => path.toLowerCase().endsWith(`.${extension}`));
}
