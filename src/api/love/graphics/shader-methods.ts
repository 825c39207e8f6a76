import { decodeTextFile } from '../../../base/encoding';
import { messageOf } from '../../../base/errors';
import type { Stage } from '../../../engine/render/shader';
import { fn, t, type TableDeclaration, type Value } from '../../../lua';
import { loveModule, loveType } from '../declare';
import { type FileData, fileSource, readSource } from '../filesystem/file-data';
import type { LoveNeeds } from '../services';
import { send } from './send';
import { LoveShader } from './shader';
import type { GraphicsState } from './state';

const shaderType = loveType<LoveShader>('Shader');

/** Code has spaces or semicolons, and a file's name an extension. */
const LOOKS_LIKE_PATH = /^[^\n;{]*\.\w+$/;

export function shaderTables(
  state: GraphicsState,
  { assets, display, files }: LoveNeeds<'assets' | 'display' | 'files'>,
): TableDeclaration[] {
  function codeOf(source: string | FileData): Stage {
    const isPath =
      typeof source === 'string' &&
      !/[\n{]/.test(source) &&
      (LOOKS_LIKE_PATH.test(source) || files.kind(source));
    if (typeof source === 'string' && !isPath) return { name: 'the code', text: source };
    const { name, bytes } = readSource(files, source);
    return { name, text: decodeTextFile(bytes) };
  }

  function compile(...sources: (string | FileData | undefined)[]): LoveShader {
    const codes = sources.flatMap((source) => (source === undefined ? [] : codeOf(source)));
    if (codes.length === 0) throw new Error('it needs code, or the path of a file');
    return new LoveShader(codes);
  }

  const sources = [fileSource('code').optional(), fileSource('otherCode').optional()] as const;
  const [self, name] = [shaderType('self'), t.string('name')];
  /** The form for one value spares a list at each call. */
  const sending = (method: string, doc: string, isColor: boolean) => {
    const only: Value[] = [undefined];
    return [
      fn(method, {
        doc,
        params: [self, name, t.value('value')],
        call(shader, name, value) {
          only[0] = value;
          send(shader, name, only, isColor);
        },
      }),
      fn(method, {
        doc,
        params: [self, name, t.value('first'), t.value('second'), t.value('more').rest()],
        call: (shader, name, first, second, more) => send(shader, name, [first, second, ...more], isColor),
      }),
    ];
  };
  return [
    loveModule('graphics', [
      fn('newShader', {
        doc: 'A shader from code, or files, with a function `effect`, a function `position` or both.',
        params: sources,
        results: [shaderType('shader')],
        call: (first, second) =>
          assets.load(
            () => {
              const made = compile(first, second);
              display.renderer.backEnd.link?.(made.shader.content.program);
              return made;
            },
            (kept, fresh) => kept.renew(fresh),
          ),
      }),
      fn('validateShader', {
        doc: 'Whether code compiles, and if not why. The same code works with and without GL ES.',
        params: [t.boolean('forEs'), ...sources],
        results: [t.boolean('valid'), t.text('problem').optional()],
        call(_, first, second) {
          try {
            compile(first, second);
            return [true] as const;
          } catch (error) {
            return [false, messageOf(error)] as const;
          }
        },
      }),
      fn('setShader', {
        doc: 'Sets the shader that is drawn with, or removes it.',
        params: [shaderType('shader').optional()],
        call: (shader) => state.setShader(shader),
      }),
      fn('getShader', {
        doc: 'The shader that is drawn with.',
        results: [shaderType('shader').optional()],
        call: () => state.options.shader,
      }),
    ]),
    shaderType.methods([
      ...sending('send', 'Sets a uniform.', false),
      ...sending('sendColor', 'Sets a uniform to colours.', true),
      fn('hasUniform', {
        doc: 'Whether its code uses a uniform.',
        params: [self, name],
        results: [t.boolean('has')],
        call: (shader, name) => shader.placeOf(name) >= 0,
      }),
      fn('getWarnings', {
        doc: 'Always empty: the compiler has only errors.',
        params: [self],
        results: [t.string('warnings')],
        call: () => '',
      }),
    ]),
  ];
}
