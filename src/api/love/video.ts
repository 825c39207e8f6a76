import { fn, type TableDeclaration } from '../../lua';
import { loveModule } from './declare';

export const videoModule = (): TableDeclaration =>
  loveModule('video', [
    fn('newVideoStream', {
      doc: 'Raises an error.',
      call() {
        throw new Error('video is not available in Vblank');
      },
    }),
  ]);
