// Images have no mipmaps, so a bias, a level or a gradient makes no difference.
import { fail } from '../errors';
import { convert, type Lowering } from '../scalar/arithmetic';
import type { Builder } from '../scalar/builder';
import { float, int, isConstant, type Value } from '../scalar/code';
import type { Scalar } from '../types';
import type { Overloads } from './builtins';

const CHANNELS = ['red', 'green', 'blue', 'alpha'] as const;

/** GLSL ES cannot pick a sampler while it runs, so one that is not constant takes a branch for each image. */
function withImage(b: Builder, sampler: Value, size: number, use: (image: number) => Value[]): Value[] {
  if (isConstant(sampler)) return use(sampler.value);
  const from = (image: number): Value[] =>
    image + 1 >= b.imageCount
      ? use(image)
      : b.choose(
          b.apply('same', sampler, int(image)),
          Array<Scalar>(size).fill('float'),
          () => use(image),
          () => from(image + 1),
        );
  return from(0);
}

const sideOf = (b: Builder, image: number, axis: number): Value =>
  b.add({ kind: 'imageSize', type: 'float', image, axis, args: [] });

/** `at` is from 0 to 1, or projective. `offset` is in texels. */
function sample(b: Builder, [sampler]: Value[], at: Value[], offset?: Value[]): Value[] {
  return withImage(b, sampler, 4, (image) => {
    const args = [0, 1].map((axis) => {
      const place = at.length > 2 ? b.apply('divide', at[axis], at[at.length - 1]) : at[axis];
      if (!offset) return place;
      return b.apply(
        'add',
        place,
        b.apply('divide', convert(b, offset[axis], 'float'), sideOf(b, image, axis)),
      );
    });
    const texel = b.add({ kind: 'sample', type: 'texel', image, args });
    return CHANNELS.map((channel) => b.apply(channel, texel));
  });
}

const plain: Lowering = (b, [sampler, at]) => sample(b, sampler, at);
const withOffset: Lowering = (b, [sampler, at, ...rest]) =>
  sample(
    b,
    sampler,
    at,
    rest.find((arg) => arg[0].type === 'int'),
  );
const fetch: Lowering = (b, [sampler, at, , offset]) => {
  const texels = at.map((x, axis) => (offset ? b.apply('intAdd', x, offset[axis]) : x));
  const centre = texels.map((x) => b.apply('add', convert(b, x, 'float'), 0.5));
  return sample(b, sampler, [float(0), float(0)], centre);
};

const taking = (lower: Lowering, ...lists: string[]): Overloads => [
  lists.map((list) => `vec4 sampler2D ${list}`).join(),
  lower,
];
const projective = (...rests: string[]) =>
  taking(plain, ...rests.flatMap((rest) => [`vec3 ${rest}`, `vec4 ${rest}`]));

const LOOKUPS: Record<string, Overloads> = {
  '': taking(plain, 'vec2', 'vec2 float'),
  Lod: taking(plain, 'vec2 float'),
  Grad: taking(plain, 'vec2 vec2 vec2'),
  Proj: projective('', 'float'),
  ProjLod: projective('float'),
  ProjGrad: projective('vec2 vec2'),
};

export const TEXTURE_FUNCTIONS: Record<string, Overloads> = {
  ...Object.fromEntries(
    Object.entries(LOOKUPS).flatMap(([way, overloads]) =>
      [`texture${way}`, `texture2D${way}`, `texture2D${way}EXT`].map((name) => [name, overloads]),
    ),
  ),
  textureOffset: taking(withOffset, 'vec2 ivec2', 'vec2 ivec2 float'),
  textureLodOffset: taking(withOffset, 'vec2 float ivec2'),
  textureGradOffset: taking(withOffset, 'vec2 vec2 vec2 ivec2'),
  textureProjOffset: taking(withOffset, 'vec3 ivec2', 'vec4 ivec2'),
  texelFetch: taking(fetch, 'ivec2 int'),
  texelFetchOffset: taking(fetch, 'ivec2 int ivec2'),
  textureSize: [
    'ivec2 sampler2D int',
    (b, [[sampler]]) =>
      withImage(b, sampler, 2, (image) => [0, 1].map((axis) => sideOf(b, image, axis))).map((side) =>
        convert(b, side, 'int'),
      ),
  ],
  textureCube: [
    'vec4 samplerCube vec3, vec4 samplerCube vec3 float',
    (b) => fail(b.line, 'textureCube cannot work, since there are no cube maps'),
  ],
};
