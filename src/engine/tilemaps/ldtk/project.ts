// An LDtk project holds many levels, each within it or in a file of its own. A map is one level.
import { baseName, folderOf } from '../../../base/paths';
import { Field } from '../../documents/field';
import { besideFile, withSlashes } from '../../files/beside';
import { type AssetSource, parseFile } from '../../sprites/asset-source';
import type { Level, MapData } from '../model';
import { type LevelOptions, readLevel } from './level';

export interface LdtkOptions extends LevelOptions {
  /** A name, an iid, or a number from 1. */
  level?: string | number;
}

const isLevelFile = (file: Field): boolean => file.get('layerInstances').exists;

export const isLdtk = (file: Field): boolean =>
  isLevelFile(file) || (file.get('jsonVersion').exists && file.get('defs').exists);

/** Where a world lays its levels out in a line, the file does not give their places. */
function listLevels(project: Field): { field: Field; level: Level }[] {
  return [project, ...project.get('worlds').items()].flatMap((world) => {
    const layout = world.get('worldLayout').text('Free');
    let [right, bottom] = [0, 0];
    return world
      .get('levels')
      .items()
      .map((field) => {
        const [width, height, x, y, depth] = ['pxWid', 'pxHei', 'worldX', 'worldY', 'worldDepth'].map((key) =>
          field.get(key).number(0),
        );
        const [name, iid] = [field.get('identifier').text(), field.get('iid').text('')];
        const level = { name, iid, world: world.get('identifier').text(''), x, y, width, height, depth };
        if (layout === 'LinearHorizontal') [level.x, level.y] = [right, 0];
        if (layout === 'LinearVertical') [level.x, level.y] = [0, bottom];
        [right, bottom] = [right + width, bottom + height];
        return { field, level };
      });
  });
}

/** `given` is the level's own file, if that was what the game asked for. */
function readProject(
  source: AssetSource,
  path: string,
  project: Field,
  options: LdtkOptions,
  given?: Field,
): MapData {
  const levels = listLevels(project);
  if (levels.length === 0) throw new Error('the LDtk project has no levels');
  const wanted = given ? given.get('iid').text(given.get('identifier').text()) : (options.level ?? 1);
  const index = levels.findIndex(({ level }, at) => [level.name, level.iid, at + 1].includes(wanted));
  if (index < 0) {
    const names = levels.map(({ level }) => level.name).join(', ');
    throw new Error(
      `there is no level ${typeof wanted === 'number' ? wanted : `'${wanted}'`}: the project has ${names}`,
    );
  }
  const { field } = levels[index];
  const read = (level: Field) => readLevel(source, path, project, level, options);
  const external = field.get('externalRelPath');
  const map =
    given || isLevelFile(field) || !external.exists
      ? read(given ?? field)
      : parseFile(source, besideFile(path, external.text()), (text) => read(Field.ofJson(text)));
  return Object.assign(map, { levels: levels.map(({ level }) => level), levelNumber: index + 1 });
}

export function readLdtk(source: AssetSource, path: string, file: Field, options: LdtkOptions): MapData {
  if (!isLevelFile(file)) return readProject(source, path, file, options);
  // LDtk keeps the levels of a.ldtk in the folder a.
  const folder = folderOf(withSlashes(path));
  const projectPath = `${folder}.ldtk`;
  if (source.kind(projectPath) !== 'file')
    throw new Error(
      `it is one level of an LDtk project, and ${baseName(projectPath)} is not beside its folder`,
    );
  return readProject(
    source,
    projectPath,
    parseFile(source, projectPath, (text) => Field.ofJson(text)),
    options,
    file,
  );
}
