import { Shader, type ShaderSource } from '../engine/render/shader';
import { decodeTextFile } from '../base/encoding';
import type { Needs } from './services';

/** Nothing if shaders work. Asking starts GL. */
export function whyNoShaders({ setup, display }: Needs<'display' | 'setup'>): string | undefined {
  if (display.renderer.backEnd.compile) return undefined;
  return setup.headless
    ? 'shaders need GL, and a headless run has none'
    : 'shaders need GL, which is switched off by --renderer software or does not work here (see "engine doctor")';
}

function compile(services: Needs<'display' | 'setup'>, source: ShaderSource, origin: string): Shader {
  const named = source.fragment ?? source.vertex;
  if (!named) throw new Error('a shader needs a vertex stage, a fragment stage or both');
  const program = services.display.renderer.backEnd.compile?.(source);
  if (!program) throw new Error(`${named.name}: ${whyNoShaders(services)}`);
  return new Shader(program, origin);
}

export function newShader(
  services: Needs<'display' | 'setup'>,
  vertex: string | undefined,
  fragment: string | undefined,
): Shader {
  const stage = (name: string, text: string | undefined) => (text ? { name, text } : undefined);
  const source = { vertex: stage('vertex source', vertex), fragment: stage('fragment source', fragment) };
  return compile(services, source, JSON.stringify(source));
}

export function loadShader(
  services: Needs<'assets' | 'display' | 'files' | 'setup'>,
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
