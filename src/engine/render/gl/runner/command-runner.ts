import { asBytes } from '../../../../base/bytes';
import { messageOf } from '../../../../base/errors';
import type { Frame } from '../../../images/frame';
import { Command, type CompileReply, FILL_HEADER_WORDS, type GlInfo, readJson, writeJson } from '../stream';
import type { GlProgram } from '../../shader';
import { AXIS_WRAPS, wrapOf } from '../../state';
import type { Gl } from './gl-types';
import { Layer } from './layer';
import { MeshBuffers } from './mesh-buffers';
import { MeshPainter } from './mesh-painter';
import { maxBones } from './mesh-source';
import { Painter } from './painter';
import { ScriptProgram } from './script-program';
import { DepthBuffer, Texture } from './texture';
import type { Size } from '../../../../base/geometry';

const MAX_PROBLEM_LENGTH = 2000;

export interface RunnerEvents {
  /** The pixels that a frame of this size covers. */
  sizeInWindow: (frame: Size) => Size;
  /** `shownFrame` has changed. */
  onShow: () => void;
  onFailure: (problem: string) => void;
}

/** Runs the commands that a game writes (src/engine/render/gl/stream.ts) in the window's GL context. */
export class CommandRunner {
  private readonly painter: Painter;
  private readonly meshPainter: MeshPainter;
  private readonly layer: Layer;
  private readonly resources = new Map<number, Texture | DepthBuffer | MeshBuffers | ScriptProgram>();
  private hasFailed = false;
  /** A copy, since the game draws on while the window may have to repaint. */
  private shown: Texture | undefined = undefined;
  private isShowing = false;

  constructor(
    private readonly gl: Gl,
    private readonly events: RunnerEvents,
  ) {
    this.painter = new Painter(gl);
    this.layer = new Layer(gl, this.painter);
    this.meshPainter = new MeshPainter(
      gl,
      this.painter,
      (id) => this.resources.get(id) as Texture | undefined,
    );
  }

  describe(isGpu: boolean): GlInfo {
    const { gl } = this;
    return {
      isGpu,
      maxSide: gl.getParameter(gl.MAX_TEXTURE_SIZE) as number,
      maxBones: maxBones(gl),
    };
  }

  /** The frame on show, if it is one that GL drew. Under a screen shader it has the window's resolution. */
  shownFrame(): Frame | undefined {
    return this.isShowing ? this.shown : undefined;
  }

  /** After a failure, chunks are skipped until `reset`. */
  runChunk(words: Int32Array): void {
    try {
      if (!this.hasFailed) this.runCommands(words);
    } catch (error) {
      this.hasFailed = true;
      this.events.onFailure(messageOf(error));
    }
  }

  /** Frees all that a stopped game had. The window may go on repainting the last frame that it was given. */
  reset(): void {
    for (const resource of this.resources.values()) resource.free();
    this.resources.clear();
    this.painter.freeTextures();
    this.layer.free();
    this.hasFailed = this.isShowing = false;
  }

  private runCommands(words: Int32Array): void {
    this.painter.begin();
    try {
      for (let at = 0; at < words.length; at += words[at + 1]) {
        this.run(words[at], words.subarray(at + 2, at + words[at + 1]));
      }
      this.layer.merge();
    } finally {
      this.painter.end();
    }
  }

  private run(command: Command, args: Int32Array): void {
    const { gl, painter, resources } = this;
    const [id, first, second] = args;
    const texture = resources.get(id) as Texture;
    if (command !== Command.Fill && command !== Command.DrawMesh) this.layer.merge();
    switch (command) {
      case Command.CreatePicture:
        return void resources.set(id, new Texture(gl, first, second));
      case Command.CreateDepth:
      case Command.CreateDepthStencil:
        return void resources.set(id, new DepthBuffer(gl, first, second, command !== Command.CreateDepth));
      case Command.Free:
        resources.get(id)!.free();
        return void resources.delete(id);
      case Command.Upload:
        return texture.upload(first, second, asBytes(args.subarray(3)));
      case Command.Download:
        return texture.download(first, second, asBytes(args.subarray(3)));
      case Command.Copy:
        return texture.copy(resources.get(first) as Texture);
      case Command.Clear:
        return painter.clear(texture, first, args.subarray(2));
      case Command.ClearDepth:
        return painter.clearDepth(texture, resources.get(first) as DepthBuffer, second);
      case Command.ClearStencil:
        return painter.clearStencil(texture, resources.get(first) as DepthBuffer, second);
      case Command.SetStencilRuns:
        return painter.setStencilRuns(texture, resources.get(first) as DepthBuffer, second, args.subarray(3));
      case Command.Fill:
      case Command.DrawMesh:
        return this.draw(command, args);
      case Command.Show:
        return this.show(texture, resources.get(first) as ScriptProgram | undefined);
      case Command.CreateMesh:
        return void resources.set(id, new MeshBuffers(gl, first, second));
      case Command.UploadVertices:
        return (resources.get(id) as MeshBuffers).upload(gl.ARRAY_BUFFER, first, args.subarray(2));
      case Command.UploadIndices:
        return (resources.get(id) as MeshBuffers).upload(gl.ELEMENT_ARRAY_BUFFER, first, args.subarray(2));
      case Command.CreateProgram:
        return void resources.set(id, new ScriptProgram(gl));
      case Command.Compile:
        return compile(resources.get(id) as ScriptProgram, args.subarray(1));
      case Command.SetUniform:
        return (resources.get(id) as ScriptProgram).set(first, args.subarray(2));
      case Command.SetImage:
        return (resources.get(id) as ScriptProgram).setImage(
          first,
          second,
          wrapOf(AXIS_WRAPS[args[3]], AXIS_WRAPS[args[4]]),
        );
    }
  }

  private draw(command: Command, args: Int32Array): void {
    const { resources } = this;
    const isMesh = command === Command.DrawMesh;
    const script = resources.get(args[11]) as ScriptProgram | undefined;
    const given = {
      target: resources.get(args[0]) as Texture,
      depth: resources.get(args[1]) as DepthBuffer | undefined,
      image: resources.get(args[2]) as Texture | undefined,
      pipeline: args[3],
      combineColor: args[4],
      sourceFixed: args[5],
      targetFixed: args[6],
      clip: args.subarray(7, 11),
      blend: args[12],
      stencilValue: args[13],
      data: args.subarray(FILL_HEADER_WORDS + Number(isMesh)),
    };
    const fill = this.layer.divert(given, !isMesh && !script);
    if (isMesh)
      this.meshPainter.drawMesh(fill, resources.get(args[FILL_HEADER_WORDS]) as MeshBuffers, script);
    else if (script) this.meshPainter.fill(fill, script);
    else this.painter.fill(fill);
  }

  private show(picture: Texture | undefined, script: ScriptProgram | undefined): void {
    this.isShowing = picture !== undefined;
    if (picture) {
      this.shown = Texture.resized(this.gl, this.shown, script ? this.events.sizeInWindow(picture) : picture);
      if (script) this.meshPainter.cover(this.shown, picture, script);
      else this.shown.copy(picture);
    }
    this.events.onShow();
  }
}

function compile(program: ScriptProgram, message: Int32Array): void {
  let reply: CompileReply = {};
  try {
    program.compile(readJson(message) as GlProgram);
  } catch (error) {
    reply = { problem: messageOf(error).slice(0, MAX_PROBLEM_LENGTH) };
  }
  writeJson(message, reply);
}
