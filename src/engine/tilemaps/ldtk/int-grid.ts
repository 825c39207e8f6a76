import type { Field } from '../../documents/field';
import { emptyCells, type IntGrid, type Layout } from '../model';

/** Values, or the names of values, of their groups or of whole layers. */
export type SolidNames = readonly (string | number)[];

/** Each value of a layer, with everything by which a game may call it. */
function namesOfValues(layer: Field): [value: number, ...names: string[]][] {
  const nameOf = (field: Field | undefined) => field?.get('identifier').text('') ?? '';
  const groups = new Map(
    layer
      .get('intGridValuesGroups')
      .items()
      .map((group) => [group.get('uid').value, group]),
  );
  return layer
    .get('intGridValues')
    .items()
    .map((entry, index) => [
      entry.get('value').number(index + 1),
      ...[entry, groups.get(entry.get('groupUid').value), layer].map(nameOf),
    ]);
}

/** LDtk does not say which values block the way. Unless the game does, they are those called "solid". */
export function solidValuesOf(layers: Field[], given: SolidNames | undefined): (layer: Field) => Set<number> {
  const fold = (name: string | number) => (typeof name === 'string' ? name.toLowerCase() : name);
  const known = new Set(layers.flatMap(namesOfValues).flat().filter(Boolean).map(fold));
  const unknown = given?.find((name) => !known.has(fold(name)));
  if (unknown !== undefined)
    throw new Error(
      `the option "solid" names '${unknown}', but the IntGrid layers have ${[...known].join(', ') || 'no values'}`,
    );
  const wanted = new Set((given ?? ['solid']).map(fold));
  return (layer) =>
    new Set(
      namesOfValues(layer)
        .filter((names) => names.some((name) => wanted.has(fold(name))))
        .map(([value]) => value),
    );
}

export function readIntGrid(
  layer: Field,
  definition: Field,
  grid: Layout,
  solidValues: Set<number>,
): IntGrid {
  const values = emptyCells(grid);
  const list = layer.get('intGridCsv');
  const items = list.items();
  if (list.exists && items.length !== values.length)
    list.fail(`the layer has ${items.length} values, but its size calls for ${values.length}`);
  items.forEach((item, at) => (values[at] = item.integer(0, 2 ** 31 - 1)));
  // Before version 0.8, LDtk listed only the cells that have a value, and counted values from 0.
  if (!list.exists)
    for (const cell of layer.get('intGrid').items())
      values[cell.get('coordId').integer(0, values.length - 1)] = cell.get('v').integer(-1, 2 ** 30) + 1;
  return {
    values,
    solidValues,
    names: new Map(namesOfValues(definition).map(([value, name]) => [value, name])),
  };
}
