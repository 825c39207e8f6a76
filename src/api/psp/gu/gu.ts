import { GU } from './constants';
import { fn, type FunctionDeclaration, t, type TableDeclaration } from '../../../lua';
import { colorType } from '../graphics/color';
import { imageType } from '../graphics/image';
import type { Gu } from './context';

const color = colorType('color');
const [u, v, x, y, z] = ['u', 'v', 'x', 'y', 'z'].map((name) => t.number(name));
const [feature, light, components] = ['feature', 'light', 'components'].map((name) => t.integer(name));

export function guTable(gu: () => Gu): TableDeclaration {
  return {
    name: 'Gu',
    doc: "The PSP's graphics unit: the settings with which `Gum.drawArray` draws on the screen.",
    constants: GU,
    functions: [...scene(gu), ...texturing(gu), ...lighting(gu)],
  };
}

function scene(gu: () => Gu): FunctionDeclaration[] {
  return [
    fn('start3d', {
      doc: 'Begins a scene, with every setting at its default.',
      call: () => gu().resetSettings(),
    }),
    fn('end3d', {
      doc: 'Ends a scene, and puts the settings back to their defaults.',
      call: () => gu().resetSettings(),
    }),
    fn('clearColor', {
      doc: 'Sets the colour for `Gu.clear`. `screen:clear` sets it too.',
      params: [color],
      call: (color) => gu().setClearColor(color),
    }),
    fn('clearDepth', {
      doc: 'Sets the depth for `Gu.clear`, from 0, the farthest, to 65535.',
      params: [t.integer('depth')],
      call: (depth) => void (gu().clearDepth = depth),
    }),
    fn('clear', {
      doc: 'Clears `Gu.COLOR_BUFFER_BIT`, `Gu.DEPTH_BUFFER_BIT` or their sum.',
      params: [t.integer('buffers')],
      call: (buffers) => gu().clear(buffers),
    }),
    fn('enable', {
      doc: 'Switches on a feature, such as `Gu.LIGHTING`.',
      params: [feature],
      call: (feature) => gu().settings.turn(feature, true),
    }),
    fn('disable', {
      doc: 'Switches off a feature, such as `Gu.TEXTURE_2D`.',
      params: [feature],
      call: (feature) => gu().settings.turn(feature, false),
    }),
    fn('blendFunc', {
      doc: "Sets how colours join the screen's. A `Gu.FIX` factor is the number given for it, as 0xBBGGRR.",
      params: [
        t.integer('operation'),
        t.integer('source'),
        t.integer('destination'),
        t.integer('sourceFix'),
        t.integer('destinationFix'),
      ],
      call: (...args) => gu().settings.setBlend(...args),
    }),
    fn('ambientColor', {
      doc: 'Sets the colour of vertices that have none.',
      params: [color],
      call: (color) => void (gu().settings.color = color),
    }),
  ];
}

function texturing(gu: () => Gu): FunctionDeclaration[] {
  return [
    fn('texImage', {
      doc: 'Sets the texture: the image, padded to powers of two and repeated.',
      params: [imageType('image')],
      call: (image) => void (gu().settings.texture = image),
    }),
    fn('texFunc', {
      doc: "Sets how texels join the vertices' colours (`Gu.TFX_...`), and whether their alpha counts (`Gu.TCC_...`).",
      params: [t.integer('effect'), components],
      call: (effect, components) => gu().settings.setTextureFunction(effect, components),
    }),
    fn('texEnvColor', {
      doc: 'Sets the colour that `Gu.TFX_BLEND` mixes in.',
      params: [color],
      call: (color) => gu().settings.setEnvironmentColor(color),
    }),
    fn('texFilter', {
      doc: 'Chooses `Gu.NEAREST` or `Gu.LINEAR` for textures drawn smaller, and for those drawn larger.',
      params: [t.integer('min'), t.integer('mag')],
      call: (min, mag) => gu().settings.setFilters(min, mag),
    }),
    fn('texScale', {
      doc: 'Multiplies 3D texture coordinates.',
      params: [u, v],
      call: (u, v) => void (gu().settings.textureScale = [u, v]),
    }),
    fn('texOffset', {
      doc: 'Is added to 3D texture coordinates, after scaling.',
      params: [u, v],
      call: (u, v) => void (gu().settings.textureOffset = [u, v]),
    }),
  ];
}

function lighting(gu: () => Gu): FunctionDeclaration[] {
  return [
    fn('ambient', {
      doc: 'Sets the light that reaches everything. Its alpha multiplies that of lit vertices.',
      params: [color],
      call: (color) => void (gu().settings.lighting.ambient = color),
    }),
    fn('light', {
      doc: 'Sets the type and world position of light 0 to 3. `Gu.DIFFUSE_AND_SPECULAR` gives it highlights.',
      params: [light, t.integer('type'), components, x, y, z],
      call: (light, type, components, ...position) =>
        gu().settings.light(light).place(type, components, position),
    }),
    fn('lightAtt', {
      doc: "Divides a light's strength by constant + linear * distance + quadratic * distance^2.",
      params: [light, t.number('constant'), t.number('linear'), t.number('quadratic')],
      call: (light, ...terms) => void (gu().settings.light(light).attenuation = terms),
    }),
    fn('lightColor', {
      doc: "Sets a light's `Gu.AMBIENT`, `Gu.DIFFUSE` or `Gu.SPECULAR` colour, or a sum of them.",
      params: [light, components, color],
      call: (light, components, color) => gu().settings.light(light).setColor(components, color),
    }),
    fn('lightMode', {
      doc: 'With 1, highlights are added after texturing; with 0, before.',
      params: [t.integer('mode')],
      call: (mode) => void (gu().settings.lighting.separateHighlights = (mode & 1) !== 0),
    }),
    fn('lightSpot', {
      doc: "Sets a spotlight's axis, which points back at the light, its falloff, and the cosine at its edge.",
      params: [light, x, y, z, t.number('exponent'), t.number('cutoff')],
      call: (light, x, y, z, exponent, cutoff) =>
        gu().settings.light(light).setSpot([x, y, z], exponent, cutoff),
    }),
  ];
}
