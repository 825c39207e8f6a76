import { Surface } from '../images/surface';
import type { Mesh } from '../render/mesh';
import type { Sprite } from '../sprites/sprite';
import { checkPositive, cross, type Matrix, type Placement, unit, type Vector } from './maths';
import { quadMesh } from './primitives';

/** A picture that faces the camera. An upright one only turns about y. */
export class Billboard {
  readonly mesh: Mesh;
  private readonly height: number;
  private shown = '';

  constructor(
    private readonly picture: Surface | Sprite,
    private readonly width: number,
    height: number | undefined,
    private readonly isUpright: boolean,
  ) {
    checkPositive('a size', width);
    const { fullWidth, fullHeight } = this.frame;
    this.height = height ?? (width * fullHeight) / fullWidth;
    this.mesh = quadMesh(width, this.height);
  }

  private get frame(): Omit<Sprite['frame'], 'duration'> {
    const { picture } = this;
    if (!(picture instanceof Surface)) return picture.frame;
    const { width, height } = picture;
    return {
      image: picture,
      x: 0,
      y: 0,
      width,
      height,
      left: 0,
      top: 0,
      fullWidth: width,
      fullHeight: height,
    };
  }

  /** Fits the mesh to the current frame, and gives its image. */
  refresh(): Surface {
    const { image, x, y, width, height, left, top, fullWidth, fullHeight } = this.frame;
    const key = [image.width, image.height, x, y, width, height, left, top, fullWidth, fullHeight].join();
    if (key === this.shown) return image;
    this.shown = key;
    for (let corner = 0; corner < 4; corner++) {
      const [across, down] = [(corner & 1) * width, (corner >> 1) * height];
      const place = [
        ((left + across) / fullWidth - 0.5) * this.width,
        (0.5 - (top + down) / fullHeight) * this.height,
      ];
      this.mesh.positions.set(place, corner * 3);
      this.mesh.uvs.set([(x + across) / image.width, (y + down) / image.height], corner * 2);
    }
    this.mesh.touch();
    return image;
  }

  facing(view: Matrix, { position, scale }: Placement): Matrix {
    const row = (at: number): Vector => [view[at], view[at + 4], view[at + 8]];
    const right: Vector = this.isUpright ? unit([view[0], 0, view[8]]) : row(0);
    const up: Vector = this.isUpright ? [0, 1, 0] : row(1);
    const columns = [right, up, cross(right, up)].flatMap((axis, at) => [
      ...axis.map((value) => value * scale[at]),
      0,
    ]);
    return Float64Array.of(...columns, ...position, 1);
  }
}
