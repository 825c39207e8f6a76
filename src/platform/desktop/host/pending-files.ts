import { existsSync } from 'node:fs';
import { messageOf } from '../../../base/errors';
import { onFile } from '../../../engine/files/file-error';
import { publishDraft } from '../files/replace';
import type { DraftKeeper } from '../files/written-file';
import { warn } from './terminal';

/** Keeps what a game wrote to files that it had not closed when it ended or was stopped. */
export function openDrafts(): DraftKeeper & { publishAll(): void } {
  const targets = new Map<string, string>();
  return {
    draftOpened: (draft, target) => void targets.set(draft, target),
    draftClosed: (draft) => void targets.delete(draft),
    publishAll() {
      for (const [draft, target] of targets) {
        try {
          if (existsSync(draft)) onFile(target, () => publishDraft(draft, target));
        } catch (error) {
          warn(messageOf(error));
        }
      }
      targets.clear();
    },
  };
}
