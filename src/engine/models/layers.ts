import { Mesh } from '../render/mesh';
import type { Model } from './model';
import type { Material, Part } from './model-data';

const uncolored = new WeakMap<Mesh, Mesh>();

export function withoutColors(mesh: Mesh): Mesh {
  if (!uncolored.has(mesh)) uncolored.set(mesh, new Mesh());
  return Object.assign(uncolored.get(mesh)!, mesh, { colors: undefined });
}

/** What is drawn for a part, in order. A decal is a second layer, unless a shader is to mix it in. */
export function layersOf(model: Model, { mesh, material }: Part, hasShader = false): [Mesh, Material][] {
  const look = { ...material, ...model.look };
  look.texture ??= model.billboard?.refresh();
  if (!look.isDecal || !look.texture || hasShader) return [[mesh, look]];
  return [
    [mesh, { ...look, texture: undefined }],
    [withoutColors(mesh), look],
  ];
}
