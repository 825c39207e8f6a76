export interface OpenMode {
  reads: boolean;
  writes: boolean;
  /** Starts from an empty file. */
  replaces: boolean;
  appends: boolean;
}

/** As forgiving as the PSP's fopen, which looks only at the first letter and for a "+". */
export function parseMode(mode: string): OpenMode | undefined {
  if (!/^[rwa]/.test(mode)) return undefined;
  const updates = mode.includes('+');
  return {
    reads: mode[0] === 'r' || updates,
    writes: mode[0] !== 'r' || updates,
    replaces: mode[0] === 'w',
    appends: mode[0] === 'a',
  };
}
