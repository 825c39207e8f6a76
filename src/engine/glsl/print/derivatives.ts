/** How many times one pixel may come to the same derivative, as in a loop. */
const MAX_VISITS = 256;

/**
 * GL takes a derivative from the neighbour in a block of 2 by 2 pixels. So a stage that has any runs three times for
 * each pixel: for the neighbour across (pass 0), for the one above or below (pass 1), and for the pixel itself.
 */
export class Derivatives {
  pass = 0;
  private x = 0;
  private y = 0;
  private readonly neighbours: Float64Array;
  /** For each site, the neighbour's visits and the pixel's own. */
  private readonly visits: Int32Array;
  /** What each site gave last, which is the neighbours' best guess. */
  private readonly latest: Float64Array;

  constructor(sites: number) {
    this.neighbours = new Float64Array(sites * MAX_VISITS);
    this.visits = new Int32Array(2 * sites);
    this.latest = new Float64Array(sites).fill(1);
  }

  begin(x: number, y: number): void {
    this.x = x;
    this.y = y;
    this.pass = 0;
    for (let at = 0; at < this.visits.length; at++) this.visits[at] = 0;
  }

  of(site: number, axis: number, value: number): number {
    const { visits, neighbours, latest, pass } = this;
    if (pass === axis) neighbours[site * MAX_VISITS + (visits[2 * site]++ % MAX_VISITS)] = value;
    // GLSL leaves it undefined where the neighbour took another branch.
    if (pass < 2 || visits[2 * site + 1] >= visits[2 * site]) return latest[site];
    const change = neighbours[site * MAX_VISITS + (visits[2 * site + 1]++ % MAX_VISITS)] - value;
    return (latest[site] = (axis === 0 ? this.x : this.y) & 1 ? -change : change);
  }
}
