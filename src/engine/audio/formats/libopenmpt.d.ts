declare module 'chiptune3/libopenmpt.worklet.js' {
  export interface OpenMpt {
    HEAPU8: Uint8Array;
    HEAPF32: Float32Array;
    _malloc(bytes: number): number;
    _free(pointer: number): void;
    _openmpt_module_create_from_memory(data: number, size: number, log: 0, user: 0, controls: 0): number;
    _openmpt_module_destroy(song: number): void;
    _openmpt_module_get_duration_seconds(song: number): number;
    _openmpt_module_set_repeat_count(song: number, count: number): number;
    _openmpt_module_read_float_stereo(
      song: number,
      rate: number,
      frames: number,
      left: number,
      right: number,
    ): number;
  }
  export default function start(options: object): Promise<OpenMpt>;
}
