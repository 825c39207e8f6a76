import { fn, type TableDeclaration } from '../../../lua';
import { xyz } from '../../vblank/models/model-types';
import type { Gu } from '../gu/context';

export function forkGuTables(gu: () => Gu): TableDeclaration[] {
  return [
    {
      name: 'Gu',
      doc: "Lua Player Euphoria's names for the reserved colour formats.",
      constants: { COLOR_RES1: 4, COLOR_RES2: 8, COLOR_RES3: 12 },
      functions: [],
    },
    {
      name: 'Gum',
      doc: "Lua Player HM's camera.",
      functions: [
        fn('lookAt', {
          doc: 'Applies the view from an eye towards a target.',
          params: [...xyz('eye'), ...xyz('target'), ...xyz('up')],
          call: (eyeX, eyeY, eyeZ, targetX, targetY, targetZ, ...up) =>
            gu().matrices.lookAt([eyeX, eyeY, eyeZ], [targetX, targetY, targetZ], up),
        }),
      ],
    },
  ];
}
