import { asBytes } from '../../../../base/bytes';
import { Corner, CORNER_WORDS } from '../../back-end';
import { CULLS } from '../stream';
import {
  AMBIENT,
  flatSetup,
  LIGHTS,
  MODEL,
  MODEL_VIEW,
  NORMAL_MATRIX,
  PROJECTION,
  SETUP_FLOATS,
  TINT,
} from '../../mesh-setup';
import { type Pipeline, PipelineCache, unpackPipeline } from '../../pipeline';
import { shadedWrap } from '../../state';
import { setBlending } from './blending';
import type { Gl } from './gl-types';
import type { MeshBuffers } from './mesh-buffers';
import { MESH_ATTRIBUTES, meshVertexShader } from './mesh-source';
import { cornersAt, fillCommand, type FillCommand, type Painter } from './painter';
import { linkProgram } from './program';
import type { ScriptProgram } from './script-program';
import { fragmentShader } from './shader-source';
import { floatsOf, Texture } from './texture';
import { UniformTable } from './uniform-table';

const NORMAL = MESH_ATTRIBUTES.indexOf('in_normal');

/** Draws what needs more than the painter's programs: meshes, and anything under a script's shader. */
export class MeshPainter {
  private readonly programs = new PipelineCache<UniformTable>();
  /** Stands for no texture. */
  private readonly white: Texture;

  constructor(
    private readonly gl: Gl,
    private readonly painter: Painter,
    private readonly findPicture: (id: number) => Texture | undefined,
  ) {
    this.white = new Texture(gl, 1, 1);
    this.white.upload(0, 1, Uint8Array.of(255, 255, 255, 255));
  }

  /** The command's data is the cull mode, the count of extras, the setup's numbers, then the bones. */
  drawMesh(command: FillCommand, mesh: MeshBuffers, script: ScriptProgram | undefined): void {
    const { gl } = this;
    const floats = floatsOf(command.data.subarray(2));
    const cull = CULLS[command.data[0]];
    const table = this.prepare(command, script, floats);
    table.offer('vblank_boneCount', 'float', [(floats.length - SETUP_FLOATS) / 16]);
    if (floats.length > SETUP_FLOATS) table.offer('vblank_bones', 'mat4', floats.subarray(SETUP_FLOATS));
    if (cull !== 'none') gl.enable(gl.CULL_FACE);
    gl.cullFace(cull === 'clockwise' ? gl.BACK : gl.FRONT);
    mesh.draw(command.data[1]);
    gl.disable(gl.CULL_FACE);
  }

  /** Fills 2D triangles. Their positions are in the pixels of `space`. */
  fill(command: FillCommand, script: ScriptProgram, space: Texture = command.target): void {
    const { gl } = this;
    const floats = floatsOf(command.data);
    const { width, height } = command.image ?? this.white;
    for (let at = 0; at < floats.length; at += CORNER_WORDS) {
      floats[at + Corner.U] /= width;
      floats[at + Corner.V] /= height;
    }
    this.prepare(command, script, flatSetup(space)).offer('vblank_boneCount', 'float', [0]);
    this.painter.loadCorners(asBytes(command.data));
    gl.disableVertexAttribArray(NORMAL);
    gl.vertexAttrib3f(NORMAL, 0, 0, 1);
    gl.drawArrays(gl.TRIANGLES, 0, floats.length / CORNER_WORDS);
  }

  /** Stretches an image over the whole target. */
  cover(target: Texture, image: Texture, script: ScriptProgram): void {
    const { width, height } = image;
    const corners = cornersAt([0, 0, width, 0, 0, height, 0, height, width, 0, width, height]);
    const command = fillCommand(target, corners, { image });
    this.painter.clear(target, 0xff000000, command.clip);
    this.fill(command, script, image);
  }

  private prepare(
    command: FillCommand,
    script: ScriptProgram | undefined,
    setup: Float32Array,
  ): UniformTable {
    const { gl, painter } = this;
    const { target, image } = command;
    const pipeline = unpackPipeline(command.pipeline, command.blend);
    const { bilinear = false, wrap = 'clamp' } = pipeline.texturing ?? {};
    const drawn = { texture: image ?? this.white, bilinear, wrap: shadedWrap(wrap, image ?? this.white) };
    const table =
      script?.use((id) => this.findPicture(id) ?? this.white, drawn) ?? this.programFor(command, pipeline);
    setBlending(gl, pipeline.blend, command.sourceFixed, command.targetFixed);
    painter.aim(command, pipeline);
    if (!script) table.use();
    // Pictures are upside down to GL, which reverses the winding.
    gl.frontFace(gl.CW);
    const { width, height } = image ?? this.white;
    if (script) {
      table.offer('use_tex', 'bool', [image ? 1 : 0]);
      table.offer('tex_size', 'vec2', [width, height]);
      table.offer('target_size', 'vec2', [target.width, target.height]);
      table.offer('vblank_leastAlpha', 'float', [
        pipeline.alphaTest && pipeline.colorMask === 0 ? 0.5 / 255 : 0,
      ]);
      const { fade = 'none' } = pipeline.blend ?? {};
      table.offer('vblank_fade', 'vec2', [Number(fade !== 'none'), Number(fade === 'white')]);
    } else if (image && pipeline.texturing) {
      table.offer('period', 'vec2', painter.bindImage(image, pipeline.texturing));
      table.offer('imageSize', 'vec2', [width, height]);
    }
    const part = (start: number, length: number) => setup.subarray(start, start + length);
    table.offer('modelview', 'mat4', part(MODEL_VIEW, 16));
    table.offer('proj', 'mat4', part(PROJECTION, 16));
    table.offer('vblank_model', 'mat4', part(MODEL, 16));
    table.offer('vblank_normals', 'mat3', part(NORMAL_MATRIX, 9));
    table.offer('vblank_tint', 'vec4', part(TINT, 4));
    table.offer('vblank_ambient', 'vec4', part(AMBIENT, 4));
    table.offer('vblank_lights', 'vec4', setup.subarray(LIGHTS, SETUP_FLOATS));
    return table;
  }

  private programFor({ pipeline: key, blend }: FillCommand, pipeline: Pipeline): UniformTable {
    const { gl } = this;
    let table = this.programs.get(key, blend);
    if (!table) {
      const program = linkProgram(
        gl,
        meshVertexShader(gl, 'pipeline'),
        fragmentShader(pipeline, false),
        MESH_ATTRIBUTES,
      );
      table = this.programs.add(key, blend, new UniformTable(gl, program));
    }
    return table;
  }
}
