import { compileShader, Shader, type ShaderSource } from '../engine/render/shader';
import { decodeTextFile } from '../base/encoding';
import type { Needs } from './services';

function compile(services: Needs<'display'>, source: ShaderSource, origin: string): Shader {
  if (!source.fragment && !source.vertex)
    throw new Error('a shader needs a vertex stage, a fragment stage or both');
  const program = compileShader(source);
  services.display.renderer.backEnd.link?.(program);
  return new Shader(program, origin);
}

export function newShader(
  services: Needs<'display'>,
  vertex: string | undefined,
  fragment: string | undefined,
): Shader {
  const stage = (name: string, text: string | undefined) => (text ? { name, text } : undefined);
  const source = { vertex: stage('vertex source', vertex), fragment: stage('fragment source', fragment) };
  return compile(services, source, JSON.stringify(source));
}

export function loadShader(
  services: Needs<'assets' | 'display' | 'files'>,
  vertex: string | undefined,
  fragment: string | undefined,
): Shader {
  const stage = (name: string | undefined) =>
    name ? { name, text: decodeTextFile(services.files.read(name)) } : undefined;
  return services.assets.load(
    () =>
      compile(
        services,
        { vertex: stage(vertex), fragment: stage(fragment) },
        JSON.stringify([vertex, fragment]),
      ),
    (kept, fresh) => kept.renew(fresh),
  );
}
