import { FileError } from '../../engine/files/file-error';
import { encodeText } from '../../base/encoding';
import * as t from '../binding/types';
import type { Value } from '../values/value';

export const fileResult = t.value('resultOrNilAndMessage').rest();

/** What `action` gives, or nil, a message and a number, as C Lua reports a failure of the system. */
export function attempt(action: () => Value): Value[] {
  try {
    return [action()];
  } catch (error) {
    if (!(error instanceof FileError)) throw error;
    return [undefined, encodeText(error.message), error.errno];
  }
}
