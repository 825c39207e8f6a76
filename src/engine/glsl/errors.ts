/** A mistake in a stage's text. `inStage` adds the stage's name. */
export class SourceError extends Error {
  constructor(
    public line: number | undefined,
    message: string,
  ) {
    super(message);
  }
}

export function fail(line: number | undefined, message: string): never {
  throw new SourceError(line, message);
}

export function inStage<Result>(name: string, work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    if (error instanceof SourceError) {
      const place = error.line === undefined ? name : `${name}:${error.line}`;
      throw new Error(`${place}: ${error.message}`, { cause: error });
    }
    // Firefox has a class of its own for a full stack.
    if (error instanceof RangeError || (error instanceof Error && error.name === 'InternalError'))
      throw new Error(`${name}: the shader is nested too deeply`, { cause: error });
    throw error;
  }
}
