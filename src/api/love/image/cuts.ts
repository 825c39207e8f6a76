// The faces and layers that lie side by side in one picture.
import type { ImageData } from './image-data';

/** By columns and rows: the cell of each face, from +x and -x to +z and -z, counted along the rows. */
const CUBE_LAYOUTS = [
  { columns: 3, rows: 4, cells: [4, 10, 1, 7, 3, 5] },
  { columns: 4, rows: 3, cells: [6, 4, 1, 9, 5, 7] },
  { columns: 1, rows: 6, cells: [0, 1, 2, 3, 4, 5] },
  { columns: 6, rows: 1, cells: [0, 1, 2, 3, 4, 5] },
];

function cellOf(image: ImageData, side: number, cell: number): ImageData {
  const columns = image.width / side;
  return image.part({
    x: (cell % columns) * side,
    y: Math.floor(cell / columns) * side,
    width: side,
    height: side,
  });
}

export function cubeFaces(image: ImageData): ImageData[] {
  const { width, height } = image;
  const layout = CUBE_LAYOUTS.find(
    ({ columns, rows }) => width % columns === 0 && width / columns === height / rows,
  );
  if (!layout) throw new Error(`a picture of ${width}x${height} is no cross, row or column of six squares`);
  return layout.cells.map((cell) => cellOf(image, width / layout.columns, cell));
}

export function volumeLayers(image: ImageData): ImageData[] {
  const { width, height } = image;
  const side = Math.min(width, height);
  const length = Math.max(width, height) / side;
  if (!Number.isInteger(length))
    throw new Error(`a picture of ${width}x${height} is no row or column of squares`);
  return Array.from({ length }, (_, cell) => cellOf(image, side, cell));
}
