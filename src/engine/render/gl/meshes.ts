import { reserveMemory } from '../../../base/memory';
import type { Mesh } from '../mesh';
import { pose, posed } from '../mesh-vertices';
import { MIN_BYTES, Resource, type Resources } from './resources';
import { CHUNK_WORDS, Command, type CommandWriter, MeshVertex, meshVertexWords } from './stream';

const PIECE_WORDS = CHUNK_WORDS / 4;

/** Its width is the words of its vertices, and its height the number of its indices. */
class HostMesh extends Resource {
  override readonly bytes = Math.max((this.width + this.height) * 4, MIN_BYTES);
  override readonly creation = Command.CreateMesh;
  /** Of the mesh that the host has. None if that is posed. */
  version: number | undefined = undefined;

  override isLike(): boolean {
    return false;
  }
}

/** Keeps meshes in buffers on the host. */
export class Meshes {
  private readonly onHost = new WeakMap<Mesh, HostMesh>();

  constructor(
    private readonly writer: CommandWriter,
    private readonly resources: Resources,
  ) {}

  /** Uploads the mesh if it has changed, and gives its id. With `bones` it is posed here, and uploaded each time. */
  use(mesh: Mesh, bones: Float32Array | undefined): number {
    const vertexWords = mesh.vertexCount * meshVertexWords(mesh.extraCount);
    const indexCount = mesh.indices.length - (mesh.indices.length % 3);
    let resource = this.onHost.get(mesh);
    if (resource?.width !== vertexWords || resource.height !== indexCount) {
      if (resource) this.resources.release(resource);
      this.onHost.set(mesh, (resource = new HostMesh(vertexWords, indexCount)));
    }
    if (this.resources.use(resource) || bones || resource.version !== mesh.version) {
      resource.version = undefined;
      reserveMemory((vertexWords + indexCount) * 4);
      this.upload(Command.UploadVertices, resource.id, interleave(mesh, bones));
      this.upload(Command.UploadIndices, resource.id, safeIndices(mesh, indexCount));
      if (!bones) resource.version = mesh.version;
    }
    return resource.id;
  }

  private upload(command: Command, id: number, words: Int32Array): void {
    for (let start = 0; start < words.length; start += PIECE_WORDS) {
      const piece = words.subarray(start, start + PIECE_WORDS);
      const at = this.writer.write(command, [id, start], piece.length);
      this.writer.words.set(piece, at);
    }
  }
}

function interleave(mesh: Mesh, bones: Float32Array | undefined): Int32Array {
  const { uvs, colors, joints, weights, vertexCount, extras, extraCount } = mesh;
  const stride = meshVertexWords(extraCount);
  const floats = new Float32Array(vertexCount * stride);
  const words = new Int32Array(floats.buffer);
  for (let vertex = 0, at = 0; vertex < vertexCount; vertex++, at += stride) {
    pose(mesh, vertex, bones);
    floats.set(posed, at);
    floats[at + MeshVertex.U] = uvs[2 * vertex] ?? 0;
    floats[at + MeshVertex.V] = uvs[2 * vertex + 1] ?? 0;
    words[at + MeshVertex.Color] = colors?.[vertex] ?? -1;
    for (let part = 0; part < 4 * extraCount; part++)
      floats[at + MeshVertex.Lists + part] = extras[4 * extraCount * vertex + part];
    for (let slot = 0; joints && weights && slot < 4; slot++) {
      floats[at + MeshVertex.Lists + slot] = joints[4 * vertex + slot] ?? 0;
      floats[at + MeshVertex.Lists + 4 + slot] = weights[4 * vertex + slot] ?? 0;
    }
  }
  return words;
}

/** GL would refuse the whole mesh for one index out of range, so that triangle is left without area. */
function safeIndices({ indices, vertexCount }: Mesh, count: number): Int32Array {
  const safe = new Int32Array(count);
  for (let at = 0; at < count; at += 3) {
    if (Math.max(indices[at], indices[at + 1], indices[at + 2]) >= vertexCount) continue;
    for (let corner = at; corner < at + 3; corner++) safe[corner] = indices[corner];
  }
  return safe;
}
