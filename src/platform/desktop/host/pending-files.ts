import { existsSync } from 'node:fs';
import { messageOf } from '../../../base/errors';
import { onFile } from '../../../engine/files/file-error';
import { publishTemporary } from '../files/replace';
import type { PendingFiles } from '../files/written-file';
import { warn } from './terminal';

/** Keeps what a game wrote to files that it had not closed when it ended or was stopped. */
export function pendingFiles(): PendingFiles & { publishAll(): void } {
  const targets = new Map<string, string>();
  return {
    temporaryOpened: (temporary, target) => void targets.set(temporary, target),
    temporaryClosed: (temporary) => void targets.delete(temporary),
    publishAll() {
      for (const [temporary, target] of targets) {
        try {
          if (existsSync(temporary)) onFile(target, () => publishTemporary(temporary, target));
        } catch (error) {
          warn(messageOf(error));
        }
      }
      targets.clear();
    },
  };
}
