import { holdsIntegers, type Uniform, UNIFORM_TYPES } from '../../uniforms';
import type { Gl } from './gl-types';

/** By GL's codes. */
const TYPES: Partial<Record<number, Uniform['type']>> = {
  0x1404: 'int',
  0x1406: 'float',
  0x8b50: 'vec2',
  0x8b51: 'vec3',
  0x8b52: 'vec4',
  0x8b53: 'ivec2',
  0x8b54: 'ivec3',
  0x8b55: 'ivec4',
  0x8b56: 'bool',
  0x8b57: 'bvec2',
  0x8b58: 'bvec3',
  0x8b59: 'bvec4',
  0x8b5a: 'mat2',
  0x8b5b: 'mat3',
  0x8b5c: 'mat4',
  0x8b5e: 'sampler2D',
};

interface Entry extends Pick<Uniform, 'type'> {
  location: object | null;
  isClaimed: boolean;
  last: number[];
}

/** A linked program and its uniforms. They can be set while it is in use. */
export class UniformTable {
  private readonly entries = new Map<string, Entry>();

  constructor(
    private readonly gl: Gl,
    private readonly program: object,
  ) {
    for (let index = 0; index < (gl.getProgramParameter(program, gl.ACTIVE_UNIFORMS) as number); index++) {
      const active = gl.getActiveUniform(program, index);
      const type = TYPES[active.type];
      if (!type) continue;
      const location = gl.getUniformLocation(program, active.name);
      this.entries.set(active.name.replace(/\[0\]$/, ''), { type, location, isClaimed: false, last: [] });
    }
  }

  use(): void {
    this.gl.useProgram(this.program);
  }

  /** A driver drops a uniform that makes no difference. */
  has(name: string): boolean {
    return this.entries.has(name);
  }

  /** Sets a script's value, which the engine then leaves alone. */
  claim(name: string, values: ArrayLike<number>): void {
    const entry = this.entries.get(name);
    if (!entry) return;
    entry.isClaimed = true;
    this.send(entry, values);
  }

  /** Sets one of the engine's values, if the program has a use for it. */
  offer(name: string, type: Uniform['type'], values: ArrayLike<number>): void {
    const entry = this.entries.get(name);
    if (entry?.type === type && !entry.isClaimed) this.send(entry, values);
  }

  free(): void {
    this.gl.deleteProgram(this.program);
  }

  private send(entry: Entry, given: ArrayLike<number>): void {
    const { gl } = this;
    const { type, location, last } = entry;
    if (last.length === given.length && last.every((value, at) => value === given[at])) return;
    const values = (entry.last = Array.from(given));
    const size = UNIFORM_TYPES[type] as 1 | 2 | 3 | 4;
    if (type === 'sampler2D') gl.uniform1i(location, values[0]);
    else if (type.startsWith('mat'))
      gl[`uniformMatrix${Math.sqrt(size) as 2 | 3 | 4}fv`](location, false, values);
    else gl[`uniform${size}${holdsIntegers(type) ? 'i' : 'f'}v`](location, values);
  }
}
