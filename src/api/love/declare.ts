// How LÖVE's modules and types of object are declared. Their functions are declared with `fn`, like all others.
import {
  addressOf,
  fn,
  type FunctionDeclaration,
  loadedModules,
  LuaTable,
  luaType,
  type LuaType,
  MISMATCH,
  registry,
  t,
  type TableDeclaration,
  Userdata,
  type Value,
} from '../../lua';

/** `love.NAME`. Several files may each declare a part of one module. */
export function loveModule(name: string, functions: readonly FunctionDeclaration[]): TableDeclaration {
  return {
    name: `love.${name}`,
    doc: `LÖVE's ${name} module.`,
    hidden: true,
    functions,
    onCreate(table) {
      (loadedModules.getField('love') as LuaTable).setField(name, table);
      loadedModules.setField(`love.${name}`, table);
    },
  };
}

export interface TypeOptions<T> {
  /** Its methods are inherited, and a parameter of its type takes this one too. The default is Object. */
  parent?: { readonly kind: Kind };
  /** Lets a result that is declared as the parent's type reach Lua as this one. */
  is?(this: void, content: object): boolean;
  /** Called by `Object:release`. Most types need nothing, since the collector frees them. */
  onRelease?(this: void, content: T): void;
}

/** One type in the tree under Object. */
export class Kind {
  readonly metatable: LuaTable;
  readonly children: Kind[] = [];

  constructor(
    readonly name: string,
    readonly parent: Kind | undefined,
    readonly options: TypeOptions<object>,
  ) {
    this.metatable = LuaTable.fromRecord({ __name: name });
    parent?.children.push(this);
  }

  extends(other: Kind): boolean {
    return this === other || (this.parent?.extends(other) ?? false);
  }

  isNamed(name: string): boolean {
    return this.name === name || (this.parent?.isNamed(name) ?? false);
  }

  /** The deepest type below this one that claims the content. */
  narrowed(content: object): Kind | undefined {
    for (const child of this.children) {
      const found = child.narrowed(content);
      if (found) return found;
    }
    return this.options.is?.(content) ? this : undefined;
  }
}

/** An object as Lua holds it. Once it is released it has no content. */
type Handle = { -readonly [Field in keyof Userdata]: Userdata<object | undefined>[Field] } & { kind: Kind };

const handles = new WeakMap<object, Userdata>();
const OBJECT = new Kind('Object', undefined, {});

const isHandle = (value: Value): value is Handle => (value as Userdata | undefined)?.kind instanceof Kind;

export type LoveType<T> = LuaType<T> & {
  readonly kind: Kind;
  /** Declares methods of the type, whose first parameter is `self`. There may be several such declarations. */
  methods(functions: readonly FunctionDeclaration[]): TableDeclaration;
};

function typeFor<T extends object>(kind: Kind): LoveType<T> {
  const type = luaType<T>({
    notation: kind.name,
    read(value) {
      const fits =
        (value as Handle | undefined)?.kind === kind || (isHandle(value) && value.kind.extends(kind));
      return fits ? (((value as Handle).content as T | undefined) ?? MISMATCH) : MISMATCH;
    },
    write(content) {
      let handle = handles.get(content);
      if (!handle) {
        const own = kind.narrowed(content) ?? kind;
        handles.set(content, (handle = new Userdata(own, content, own.metatable)));
      }
      return handle;
    },
    explain: (value) =>
      isHandle(value) && !value.content ? 'Cannot use object after it has been released.' : undefined,
  });
  const methods = (functions: readonly FunctionDeclaration[]): TableDeclaration => ({
    name: `love.${kind.name}`,
    doc: `LÖVE's ${kind.name}.`,
    hidden: true,
    instances: kind,
    functions,
  });
  return Object.assign(type, { kind, methods });
}

/** A type of object, made once for the thread. The same content always reaches Lua as the same userdata. */
export function loveType<T extends object>(name: string, options: TypeOptions<T> = {}): LoveType<T> {
  return typeFor(new Kind(name, options.parent?.kind ?? OBJECT, options));
}

/** Any of LÖVE's objects. */
export const anyObject = typeFor<object>(OBJECT);

/**
 * Gives each type its ancestors' methods. As in LÖVE a metatable is its own `__index`, and the registry has it under
 * the type's name, since libraries add methods there.
 */
function inherit(kind: Kind): void {
  const { metatable, parent } = kind;
  const own = metatable.getField('__index');
  if (own instanceof LuaTable) for (const [name, method] of own.entries()) metatable.set(name, method);
  for (const [name, method] of parent?.metatable.entries() ?? [])
    if (metatable.get(name) === undefined) metatable.set(name, method);
  metatable.setField('__index', metatable);
  registry.setField(kind.name, metatable);
  kind.children.forEach(inherit);
}

/** Comes after every other declaration. */
export function objectMethods(): TableDeclaration {
  const self = luaType<Handle>({
    notation: 'Object',
    read: (value) => (isHandle(value) ? value : MISMATCH),
    write: (handle) => handle,
  })('self');
  const declaration = anyObject.methods([
    fn('type', {
      doc: "The name of the object's type.",
      params: [self],
      results: [t.string('name')],
      call: ({ kind }) => kind.name,
    }),
    fn('typeOf', {
      doc: 'Whether the object is of this type, or of one that extends it.',
      params: [self, t.string('name')],
      results: [t.boolean('is')],
      call: ({ kind }, name) => kind.isNamed(name),
    }),
    fn('release', {
      doc: 'Lets go of the object, which Lua can then no longer use. False if that was done before.',
      params: [self],
      results: [t.boolean('released')],
      call(handle) {
        const { content } = handle;
        if (!content) return false;
        for (let kind: Kind | undefined = handle.kind; kind; kind = kind.parent)
          kind.options.onRelease?.(content);
        handles.delete(content);
        handle.content = undefined;
        return true;
      },
    }),
    fn('__tostring', {
      doc: "The type's name and an address.",
      params: [self],
      results: [t.string('text')],
      call: (handle) => `${handle.kind.name}: ${addressOf(handle)}`,
    }),
  ]);
  return { ...declaration, onCreate: () => inherit(OBJECT) };
}
