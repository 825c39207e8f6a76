export interface Entry {
  name: string;
  size: number;
  directory: boolean;
}

/** A tree of files that is looked up without regard to letter case. */
export interface Volume {
  entry(segments: readonly string[]): Entry | undefined;
  /** The segments name a file. */
  read(segments: readonly string[]): Buffer;
  /** The segments name a folder. */
  list(segments: readonly string[]): Entry[];
}
