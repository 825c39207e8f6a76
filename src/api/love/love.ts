import { fn, loadedModules, t, type TableDeclaration } from '../../lua';

const [MAJOR, MINOR, REVISION, CODENAME] = [11, 4, 0, 'Mysterious Mysteries'];
const LATEST_MINOR = 5;

export function loveTable(): TableDeclaration {
  let showsDeprecations = true;
  const isCompatible = (major: number, minor: number, revision = 0): boolean =>
    major === MAJOR && minor >= 0 && minor <= LATEST_MINOR && revision === 0;
  return {
    name: 'love',
    doc: "LÖVE's modules, and the callbacks that a game sets.",
    constants: {
      _version: `${MAJOR}.${MINOR}`,
      _version_major: MAJOR,
      _version_minor: MINOR,
      _version_revision: REVISION,
      _version_codename: CODENAME,
      _os: 'Linux',
    },
    onCreate: (table) => loadedModules.setField('love', table),
    functions: [
      fn('getVersion', {
        doc: 'The version of LÖVE whose behaviour the engine follows.',
        results: [t.integer('major'), t.integer('minor'), t.integer('revision'), t.string('codename')],
        call: () => [MAJOR, MINOR, REVISION, CODENAME] as const,
      }),
      fn('isVersionCompatible', {
        doc: 'Whether games for a version such as "11.3" run.',
        params: [t.string('version')],
        results: [t.boolean('compatible')],
        call(version) {
          const [major, minor, revision] = version.split('.').map(Number);
          return isCompatible(major, minor, revision);
        },
      }),
      fn('isVersionCompatible', {
        doc: 'Whether games for a version run.',
        params: [t.integer('major'), t.integer('minor'), t.integer('revision').or(0)],
        results: [t.boolean('compatible')],
        call: isCompatible,
      }),
      fn('setDeprecationOutput', {
        doc: 'Only remembered: the engine prints no such notices.',
        params: [t.boolean('enable')],
        call: (enable) => void (showsDeprecations = enable),
      }),
      fn('hasDeprecationOutput', {
        doc: 'What `setDeprecationOutput` was given.',
        results: [t.boolean('enabled')],
        call: () => showsDeprecations,
      }),
    ],
  };
}
