import { loadShader, newShader } from '../../../runtime/shaders';
import { fn, objectType, t, type TableDeclaration } from '../../../lua';
import type { Shader } from '../../../engine/render/shader';
import { imageType, asImageMethods } from '../../psp/graphics/image';
import { uniformType } from './uniform-type';
import type { Needs } from '../../../runtime/services';

const shaderType = objectType<Shader>('Shader', { identity: true });
const shader = shaderType('shader');

export function shaderTables(services: Needs<'assets' | 'canvas' | 'display' | 'files'>): TableDeclaration[] {
  const setShader = fn('setShader', {
    doc: "Sets the shader for the engine's 2D draws and for models on this image. nil goes back to none.",
    params: [imageType('self'), shader.optional()],
    call(image, shader) {
      services.canvas.settingsOf(image).shader = shader;
    },
  });
  const setScreenShader = fn('setScreenShader', {
    doc: "Shows every frame through a shader, at the window's resolution. nil goes back to none.",
    params: [shader.optional()],
    call(shader) {
      services.display.screenShader = shader;
    },
  });
  return [
    {
      name: 'Shader',
      doc: 'A GLSL program for 2D draws, models or the whole screen.',
      instances: shaderType,
      functions: [
        fn('isSupported', {
          doc: 'Returns true: shaders work in every run, with or without GL.',
          results: [t.boolean('supported')],
          call: () => true,
        }),
        fn('load', {
          doc: "Loads a shader. A stage that is nil is the engine's own.",
          params: [t.text('vertexPath').optional(), t.text('fragmentPath').optional()],
          results: [shader],
          call: (vertex, fragment) => loadShader(services, vertex, fragment),
        }),
        fn('new', {
          doc: "Makes a shader from source. A stage that is nil is the engine's own.",
          params: [t.text('vertexSource').optional(), t.text('fragmentSource').optional()],
          results: [shader],
          call: (vertex, fragment) => newShader(services, vertex, fragment),
        }),
        fn('set', {
          doc: 'Sets a uniform from numbers, booleans, colours or tables of them, or from an image and a filter.',
          params: [shaderType('self'), t.text('name'), uniformType('values').rest()],
          call: (shader, name, values) => shader.set(name, values.flat()),
        }),
      ],
    },
    ...asImageMethods([setShader]),
    { name: 'Engine', doc: 'The whole-screen shader.', functions: [setScreenShader] },
  ];
}
