import { asBytes } from '../../../../base/bytes';
import { MeshVertex, meshVertexWords } from '../stream';
import type { Gl } from './gl-types';

/** The size and first word of each attribute before the lists. */
const LAYOUT = [
  [3, MeshVertex.Position],
  [2, MeshVertex.U],
  [4, MeshVertex.Color],
  [3, MeshVertex.Normal],
];
const COLOUR = 2;

export class MeshBuffers {
  private readonly vertices: object;
  private readonly indices: object;

  constructor(
    private readonly gl: Gl,
    vertexWords: number,
    private readonly indexCount: number,
  ) {
    gl.getExtension('OES_element_index_uint');
    this.vertices = gl.createBuffer();
    this.indices = gl.createBuffer();
    this.bind();
    gl.bufferData(gl.ARRAY_BUFFER, vertexWords * 4, gl.STATIC_DRAW);
    gl.bufferData(gl.ELEMENT_ARRAY_BUFFER, indexCount * 4, gl.STATIC_DRAW);
    if (gl.getError() === gl.OUT_OF_MEMORY) {
      throw new Error(`the graphics driver has no memory left for a mesh of ${indexCount / 3} triangles`);
    }
  }

  upload(buffer: number, firstWord: number, words: Int32Array): void {
    this.bind();
    this.gl.bufferSubData(buffer, firstWord * 4, asBytes(words));
  }

  draw(extraCount: number): void {
    const { gl } = this;
    const stride = meshVertexWords(extraCount);
    const layout = [...LAYOUT];
    for (let word: number = MeshVertex.Lists; word < stride; word += 4) layout.push([4, word]);
    this.bind();
    layout.forEach(([size, word], location) => {
      const type = location === COLOUR ? gl.UNSIGNED_BYTE : gl.FLOAT;
      gl.enableVertexAttribArray(location);
      gl.vertexAttribPointer(location, size, type, location === COLOUR, stride * 4, word * 4);
    });
    gl.drawElements(gl.TRIANGLES, this.indexCount, gl.UNSIGNED_INT, 0);
    layout.forEach((_, location) => gl.disableVertexAttribArray(location));
  }

  free(): void {
    this.gl.deleteBuffer(this.vertices);
    this.gl.deleteBuffer(this.indices);
  }

  private bind(): void {
    const { gl } = this;
    gl.bindBuffer(gl.ARRAY_BUFFER, this.vertices);
    gl.bindBuffer(gl.ELEMENT_ARRAY_BUFFER, this.indices);
  }
}
