// Decides what becomes of each engine object that a reload has made again, by comparing the two recipes. The old
// object usually stays, and the calls that were edited are made again on it.
import type { Task } from '../../base/task';
import { describeType } from '../binding/slot';
import { index } from '../operations';
import { running } from '../state';
import type { Value } from '../values/value';
import { type Call, type EngineObject, isEngineObject, journal, type Recipe } from './journal';

/** What the engine knows of its own kinds of object. */
export interface ObjectPolicy {
  /** Notes what an object is like as the scripts leave it. */
  remember(content: object): void;
  /** Whether the old object has state to keep, and the new one would only repeat its beginning. */
  keeps(typeName: string, old: object, fresh: object): boolean;
  /** Whether the old object has just lost what the script set in it, by being loaded again. */
  hasForgotten(old: object): boolean;
  /** Gives the old object what the new one was made with, if it can. */
  absorb(old: object, fresh: object): boolean;
  /** Takes back a setter's call that the source no longer has, if it can. */
  undo(name: string, args: Value[], old: object, fresh: object): boolean;
  /** Whether the new object can stand in for the old one, without the game falling apart. */
  canReplace(typeName: string, old: object): boolean;
}

function recipeOf({ content }: EngineObject): Recipe | undefined {
  const recipe = journal.recipes.get(content);
  if (!recipe || recipe.run.isCut) return undefined;
  journal.settle(recipe);
  return recipe;
}

export class ObjectMerge {
  /** What each object is to become, by its content. */
  readonly replacements = new Map<object, EngineObject>();
  /** The edits that cannot take effect. */
  readonly problems: string[] = [];
  private readonly decided = new Set<object>();
  private readonly kept = new Set<object>();
  private readonly successors = new Map<object, EngineObject>();
  private readonly toRepeat = new Set<Call>();
  private readonly toRemove: [remove: Value, part: EngineObject][] = [];

  /** `onKept` is told of each pair whose old object stays. */
  constructor(
    private readonly policy: ObjectPolicy,
    private readonly onKept: (old: EngineObject, fresh: EngineObject) => void,
  ) {}

  /** For two objects that the same variable or field had. Gives whether the new one comes to the same thing. */
  pair(old: EngineObject, fresh: EngineObject): boolean {
    const [was, now] = [recipeOf(old), recipeOf(fresh)];
    if (old.kind !== fresh.kind || old.content === fresh.content) return old.content === fresh.content;
    // One that an earlier run made is not made again, only named.
    if (journal.recipes.has(fresh.content) && journal.recipes.get(fresh.content)!.run !== journal.run)
      return false;
    if (was?.owner && now?.owner) this.pair(was.owner, now.owner);
    if (!this.decided.has(fresh.content) && !this.decided.has(old.content)) {
      this.decided.add(fresh.content).add(old.content);
      const followsOwner = was?.owner && now?.owner;
      if (followsOwner || !this.join(old, fresh)) this.successors.set(old.content, fresh);
    }
    if (this.replacements.get(fresh.content)?.content === old.content) return true;
    // Such as an image that is loaded again: a variable that the game has pointed elsewhere stays so.
    return this.successors.get(old.content) === fresh && was !== undefined && was.made === now?.made;
  }

  /** Makes the edited calls. `replaced` gives what a value of the new run is to become. */
  *finish(replaced: (value: Value) => Value): Task {
    const call = (callee: Value, args: Value[]) => running.tier.protectedCall(undefined, callee, args);
    for (const [remove, part] of this.toRemove) yield* call(remove, [part]);
    const remade = new Set<object>();
    for (const each of journal.run.calls.splice(0)) {
      const self = each.args[0] as EngineObject;
      if (!this.toRepeat.has(each) && !remade.has(self.content)) continue;
      const { failed, values } = yield* call(each.callee, each.args.map(replaced));
      if (failed) this.refuse(self);
      else if (each.result && isEngineObject(values[0])) {
        remade.add(each.result.content);
        this.replacements.set(each.result.content, values[0]);
      }
    }
    for (const [content, object] of this.replacements) this.handOn(content, object, replaced);
    for (const [content, fresh] of this.successors)
      if (!this.kept.has(content)) this.replacements.set(content, replaced(fresh) as EngineObject);
  }

  /** Gives whether the old object stays. */
  private join(old: EngineObject, fresh: EngineObject): boolean {
    const { policy } = this;
    const [was, now, typeName] = [recipeOf(old), recipeOf(fresh), describeType(old)];
    if (!policy.keeps(typeName, old.content, fresh.content)) return false;
    if (was && now) {
      const undoes = ([key, { name, args }]: [string, Call]) =>
        now.settings.has(key) || policy.undo(name, args.slice(1), old.content, fresh.content);
      const follows =
        was.steps === now.steps &&
        was.stepCount === now.stepCount &&
        (was.made === now.made || policy.absorb(old.content, fresh.content)) &&
        [...was.settings].every(undoes);
      if (!follows && !now.owner && policy.canReplace(typeName, old.content)) return false;
      if (!follows) this.refuse(fresh);
      const hasForgotten = policy.hasForgotten(old.content);
      for (const [key, call] of now.settings)
        if (hasForgotten || was.settings.get(key)?.text !== call.text) this.toRepeat.add(call);
      this.joinParts(was, now);
    }
    this.kept.add(old.content);
    this.replacements.set(fresh.content, old);
    this.onKept(old, fresh);
    return true;
  }

  /** Parts that the same call made are the same part. The others are added and removed. */
  private joinParts(was: Recipe, now: Recipe): void {
    const unmatched = new Map<string, Call[]>();
    for (const part of was.parts.toReversed()) {
      if (!unmatched.has(part.text)) unmatched.set(part.text, []);
      unmatched.get(part.text)!.push(part);
    }
    for (const part of now.parts) {
      const [old, fresh] = [unmatched.get(part.text)?.pop()?.result, part.result!];
      if (!old) this.toRepeat.add(part);
      else {
        this.decided.add(old.content).add(fresh.content);
        if (!this.join(old, fresh)) this.successors.set(old.content, fresh);
      }
    }
    for (const { name, result } of [...unmatched.values()].flat()) {
      // LÖVE's word for it is "destroy".
      const remove =
        index(result, 'remove') ?? (name.startsWith('new') ? index(result, 'destroy') : undefined);
      if (remove !== undefined) this.toRemove.push([remove, result!]);
    }
  }

  /** The object that goes on takes the new recipe, for the next reload to compare with. */
  private handOn(content: object, object: EngineObject, replaced: (value: Value) => Value): void {
    const recipe = journal.recipes.get(content);
    if (!recipe) return;
    for (const call of [...recipe.parts, ...recipe.settings.values()]) {
      call.args = call.args.map(replaced);
      call.result = replaced(call.result) as EngineObject | undefined;
    }
    recipe.owner = replaced(recipe.owner) as EngineObject | undefined;
    journal.recipes.set(object.content, recipe);
  }

  private refuse(fresh: EngineObject): void {
    const position = journal.recipes.get(fresh.content)?.position ?? '';
    this.problems.push(`${position}this ${describeType(fresh)} is in use, and cannot follow the edit`);
  }
}
