import { clamp } from '../../../base/numbers';
import type { Field } from '../../documents/field';
import { importImage } from '../../images/pixel-formats/convert';
import type { Surface } from '../../images/surface';
import { wrapOf } from '../../render/state';
import { material, type Material } from '../model-data';
import { fileNameOf, type GltfFile, gltfLibrary, numbersOf } from './gltf-file';
import { colorOfShares } from './polygons';
import { glowOn, withAlpha } from './textures';

export const SAMPLER = { nearest: 9728, bilinear: 9729, clamp: 33071, repeat: 10497, mirror: 33648 };
const NEAREST_FILTERS = [SAMPLER.nearest, 9984, 9986];

/** Which of a mesh's sets of texture coordinates is used, and the two rows of the matrix that moves them. */
interface Mapping {
  set: number;
  matrix: number[];
}

export interface GltfMaterial extends Mapping {
  material: Material;
}

/** glTF's colours are linear, and the screen's are sRGB. */
export function screenColor(linear: number[]): number {
  return colorOfShares(gltfLibrary().ColorUtils.convertLinearToSRGB(linear, [...linear]));
}

function readImage(file: GltfFile, image: Field): Surface {
  const uri = image.get('uri');
  if (uri.exists && !/^data:/i.test(uri.text()))
    return uri.blame(() => file.neighbours.texture(fileNameOf(uri.text())));
  const bytes = uri.exists ? file.bytesAt(uri) : file.bufferView(image.get('bufferView'));
  return image.blame(() => importImage(bytes, {}));
}

function readTexture(file: GltfFile, info: Field): Partial<Material> {
  if (!info.exists) return {};
  const texture = file.item('textures', info.get('index'));
  const webp = texture.get('extensions').get('EXT_texture_webp').get('source');
  const source = texture.get('source').exists || !webp.exists ? texture.get('source') : webp;
  const image = file.once('images', source, (item) => readImage(file, item));
  if (!texture.get('sampler').exists) return { texture: image, filter: 'bilinear', wrap: 'repeat' };
  const sampler = file.item('samplers', texture.get('sampler'));
  const filter = sampler.get('magFilter').number(sampler.get('minFilter').number(SAMPLER.bilinear));
  const [across, down] = ['wrapS', 'wrapT'].map(
    (name) =>
      (['clamp', 'mirror'] as const).find((way) => SAMPLER[way] === sampler.get(name).value) ?? 'repeat',
  );
  return {
    texture: image,
    filter: NEAREST_FILTERS.includes(filter) ? 'nearest' : 'bilinear',
    wrap: wrapOf(across, down),
  };
}

/** Opaque from an alpha on, and clear below it. Materials that ask for the same share one copy. */
function cutOut({ cutOuts }: GltfFile, image: Surface, minAlpha: number): Surface {
  const key = `${image.id} ${clamp(minAlpha, 0, 256)}`;
  if (!cutOuts.has(key))
    cutOuts.set(
      key,
      withAlpha(image, (alpha) => (alpha >= minAlpha ? 255 : 0)),
    );
  return cutOuts.get(key)!;
}

function readMapping(info: Field): Mapping {
  const transform = info.get('extensions').get('KHR_texture_transform');
  const [[x, y], [scaleX, scaleY]] = [
    numbersOf(transform.get('offset'), [0, 0]),
    numbersOf(transform.get('scale'), [1, 1]),
  ];
  const angle = transform.get('rotation').number(0);
  const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
  return {
    set: transform.get('texCoord').number(info.get('texCoord').number(0)),
    matrix: [cos * scaleX, sin * scaleY, x, -sin * scaleX, cos * scaleY, y],
  };
}

/** Light here is only diffuse. */
function noteIgnored({ ignored }: GltfFile, definition: Field): void {
  const [pbr, glossy] = [definition.get('pbrMetallicRoughness'), glossyOf(definition)];
  const maps = [
    definition.get('normalTexture'),
    definition.get('occlusionTexture'),
    pbr.get('metallicRoughnessTexture'),
    glossy.get('specularGlossinessTexture'),
  ];
  for (const map of maps) if (map.exists) ignored.add(`${map.key}`);
  if (pbr.get('metallicFactor').number(0) > 0) ignored.add('metallicFactor');
  if (pbr.get('roughnessFactor').number(1) < 0.5) ignored.add('roughnessFactor');
}

const glossyOf = (definition: Field) =>
  definition.get('extensions').get('KHR_materials_pbrSpecularGlossiness');

export function readMaterial(file: GltfFile, definition: Field): GltfMaterial {
  const [pbr, glossy, extensions] = [
    definition.get('pbrMetallicRoughness'),
    glossyOf(definition),
    definition.get('extensions'),
  ];
  const [holder, prefix] = glossy.exists && !pbr.exists ? [glossy, 'diffuse'] : [pbr, 'baseColor'];
  const [factor, info] = [
    numbersOf(holder.get(`${prefix}Factor`), [1, 1, 1, 1]),
    holder.get(`${prefix}Texture`),
  ];
  const mode = definition.get('alphaMode').text('OPAQUE');
  const result = material({
    color: screenColor(mode === 'BLEND' ? factor : factor.slice(0, 3)),
    culling: definition.get('doubleSided').flag(false) ? 'none' : 'back',
    lit: !extensions.get('KHR_materials_unlit').exists,
    blends: mode !== 'OPAQUE',
    ...readTexture(file, info),
  });
  const cutoff = mode === 'MASK' ? definition.get('alphaCutoff').number(0.5) : 0;
  if (result.texture && mode !== 'BLEND')
    result.texture = cutOut(file, result.texture, cutoff && Math.ceil((cutoff * 255) / factor[3]));
  else if (factor[3] < cutoff) result.color &= 0xffffff;
  if (!result.lit) return { material: result, ...readMapping(info) };

  noteIgnored(file, definition);
  const strength = extensions.get('KHR_materials_emissive_strength').get('emissiveStrength').number(1);
  const emissive = numbersOf(definition.get('emissiveFactor'), [0, 0, 0]).map((share) => share * strength);
  const glowInfo = definition.get('emissiveTexture');
  const glows = emissive.some((share) => share > 0);
  const mapping = readMapping(info.exists ? info : glowInfo);
  if (glows && glowInfo.exists && JSON.stringify(readMapping(glowInfo)) !== JSON.stringify(mapping))
    file.ignored.add('emissiveTexture');
  else if (glows)
    result.glow = glowOn(result, {
      color: screenColor(emissive),
      texture: undefined,
      ...readTexture(file, glowInfo),
    });
  return { material: result, ...mapping };
}
