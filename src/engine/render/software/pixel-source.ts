// JavaScript for the stages of one pixel. Each reads and updates r, g, b and a, from 0 to 255.
// src/engine/render/gl/runner/shader-source.ts says the same in GLSL.
import type { Texturing } from '../pipeline';
import { wrapOfAxis } from '../state';

export const CHANNELS = ['r', 'g', 'b', 'a'] as const;
export type Channel = (typeof CHANNELS)[number];

export const channelOf = (pixel: string, channel: Channel): string =>
  `(${pixel} >>> ${CHANNELS.indexOf(channel) * 8} & 255)`;
export const eachColor = (line: (channel: Channel) => string): string =>
  CHANNELS.slice(0, 3).map(line).join('\n');

/** Divides by 255 and rounds. */
export const scaled = (product: string): string => `(Math.imul(${product} + 128 | 0, 257) >> 16)`;
export const times = (left: string, right: string): string => `Math.imul(${left}, ${right})`;
export const capped = (value: string): string => `Math.min(${value} | 0, 255)`;

type Sampling = Pick<Texturing, 'wrap' | 'bilinear'>;

function wrapped(index: string, side: 'Width' | 'Height', texturing: Sampling): string {
  const wrap = wrapOfAxis(texturing.wrap, side === 'Width' ? 0 : 1);
  if (wrap === 'mirror')
    return `texture${side} - 0.5 - Math.abs(Math.abs((${index}) + 0.5) % (2 * texture${side}) - texture${side}) | 0`;
  if (wrap === 'border') return index;
  if (wrap === 'clamp') return `Math.max(0, Math.min(${index}, texture${side} - 1))`;
  if (wrap === 'repeat') return `((${index}) % texture${side} + texture${side} | 0) % texture${side} | 0`;
  return `${index} & padded${side} - 1`;
}

function texelAt(x: string, y: string, { wrap }: Sampling): string {
  const texel = `texels[${times(y, 'textureWidth')} + ${x} | 0] | 0`;
  const mayMiss = wrap === 'padded' || wrap.includes('border');
  return mayMiss ? `${x} >>> 0 < textureWidth && ${y} >>> 0 < textureHeight ? ${texel} : 0` : texel;
}

/** Defines `texel` from `textureX` and `textureY`. */
export function samplingSource(texturing: Sampling): string {
  if (!texturing.bilinear) {
    return `const x0 = ${wrapped('(Math.floor(textureX) | 0)', 'Width', texturing)};
      const y0 = ${wrapped('(Math.floor(textureY) | 0)', 'Height', texturing)};
      const texel = ${texelAt('x0', 'y0', texturing)};`;
  }
  // Two channels that lie 16 bits apart share each multiplication.
  const mix = (from: string, to: string, weight: string): string =>
    `(${times(from, `256 - ${weight}`)} + ${times(to, weight)} + 0x800080 >> 8 & 0xff00ff)`;
  const lanes = (shift: number): string => {
    const [t00, t10, t01, t11] = ['t00', 't10', 't01', 't11'].map((name) => `${name} >> ${shift} & 0xff00ff`);
    return mix(mix(t00, t10, 'weightX'), mix(t01, t11, 'weightX'), 'weightY');
  };
  return `const fineX = Math.floor(textureX * 256 - 127.5) | 0, weightX = fineX & 255;
    const fineY = Math.floor(textureY * 256 - 127.5) | 0, weightY = fineY & 255;
    const x0 = ${wrapped('(fineX >> 8)', 'Width', texturing)};
    const x1 = ${wrapped('(fineX >> 8) + 1', 'Width', texturing)};
    const y0 = ${wrapped('(fineY >> 8)', 'Height', texturing)};
    const y1 = ${wrapped('(fineY >> 8) + 1', 'Height', texturing)};
    const t00 = ${texelAt('x0', 'y0', texturing)}, t10 = ${texelAt('x1', 'y0', texturing)};
    const t01 = ${texelAt('x0', 'y1', texturing)}, t11 = ${texelAt('x1', 'y1', texturing)};
    const texel = ${lanes(0)} | ${lanes(8)} << 8;`;
}

export function combiningSource({ combine, alpha, doubled }: Texturing): string {
  const texelAlpha = channelOf('texel', 'a');
  const mix = (from: string, to: string, share: string): string =>
    scaled(`${times(from, `255 - ${share}`)} + ${times(to, share)}`);
  const color = eachColor((c) => {
    const texel = channelOf('texel', c);
    const value = {
      modulate: scaled(times(c, texel)),
      decal: alpha ? mix(c, texel, texelAlpha) : texel,
      blend: mix(c, channelOf('combineColor', c), texel),
      replace: texel,
      add: capped(`${c} + ${texel}`),
    }[combine];
    return `${c} = ${doubled ? capped(`${value} << 1`) : value};`;
  });
  if (!alpha || combine === 'decal') return color;
  return `${color}\na = ${combine === 'replace' ? texelAlpha : scaled(times('a', texelAlpha))};`;
}
