import { system } from '../../../base/system';

/** Counts objects for as long as they are neither released nor collected. */
export class Census<Member extends object> {
  private members: WeakRef<Member>[] = [];
  private readonly released = new WeakSet<Member>();
  private lengthToPruneAt = 0;

  add(member: Member): Member {
    if (this.members.push(new WeakRef(member)) > this.lengthToPruneAt)
      this.lengthToPruneAt = 2 * this.alive().length + 16;
    return member;
  }

  release(member: Member): void {
    this.released.add(member);
  }

  alive(): Member[] {
    const alive = this.members
      .flatMap((member) => member.deref() ?? [])
      .filter((each) => !this.released.has(each));
    this.members = alive.map((member) => new WeakRef(member));
    system.heap.releaseWeakTargets();
    return alive;
  }
}

/** Of the frame so far. Neighbouring draws of one image count as one call, as GL is given them. */
export class Statistics {
  drawCalls = 0;
  batchedCalls = 0;
  canvasSwitches = 0;
  shaderSwitches = 0;
  private isJoinable = false;
  private lastImage: object | undefined = undefined;

  noteDraw(image: object | undefined, isJoinable: boolean): void {
    if (isJoinable && this.isJoinable && image === this.lastImage) this.batchedCalls++;
    else this.drawCalls++;
    this.isJoinable = isJoinable;
    this.lastImage = image;
  }

  noteChange(): void {
    this.isJoinable = false;
  }

  endFrame(): void {
    this.drawCalls = this.batchedCalls = this.canvasSwitches = this.shaderSwitches = 0;
    this.isJoinable = false;
  }
}
