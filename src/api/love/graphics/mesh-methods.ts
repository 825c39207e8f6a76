import { readUintLE } from '../../../base/bytes';
import { fn, LuaTable, t, type TableDeclaration, type Value } from '../../../lua';
import { type Data, dataType } from '../data/data';
import { loveModule } from '../declare';
import { numberAt } from './colors';
import { drawRangeMethods } from './draw-range';
import { textureType } from './drawable';
import { DRAW_MODES, LoveMesh, meshType } from './mesh';
import { usageHint, wordOf } from './modes';
import { type Attribute, COMPONENT_BYTES, strideOf, USUAL_FORMAT, Vertices } from './vertices';

function attributeOf(table: LuaTable): Attribute {
  const [name, type] = table.toList();
  if (typeof name !== 'string' || typeof type !== 'string' || !Object.hasOwn(COMPONENT_BYTES, type))
    throw new Error(
      `an attribute is a name, one of ${Object.keys(COMPONENT_BYTES).join(', ')}, and a count of components`,
    );
  return { name, type: type as Attribute['type'], components: numberAt(table, 3) };
}

/** A vertex's table may have holes, where a component takes its default. */
function writeTable(vertices: Vertices, vertex: number, table: Value): void {
  if (!(table instanceof LuaTable)) throw new Error(`each vertex must be a table, not ${t.nameOf(table)}`);
  const values = table.shape.hasNumberKeys
    ? Array.from({ length: vertices.stride + 1 }, (_, at) => table.get(at))
    : table.array;
  vertices.writeVertex(vertex, values, 1);
}

function setVertices(vertices: Vertices, source: LuaTable | Data, start: number, wanted?: number): void {
  const { stride, bytes } = vertices;
  const first = vertices.checkVertex(start);
  const room = vertices.count - first;
  const count = source instanceof LuaTable ? Math.min(wanted ?? Infinity, source.length()) : (wanted ?? room);
  if (count > room || (wanted ?? 1) < 1)
    throw new Error(`there is room for 1 to ${room} vertices from there on, not ${count}`);
  if (source instanceof LuaTable)
    for (let index = 0; index < count; index++) writeTable(vertices, first + index, source.get(index + 1));
  else bytes.set(source.bytes.subarray(0, count * stride), first * stride);
  vertices.version++;
}

function newMesh(
  format: readonly Attribute[],
  source: number | LuaTable | Data,
  mode: keyof typeof DRAW_MODES,
): LoveMesh {
  if (format.length === 0) throw new Error('a format needs an attribute');
  if (typeof source === 'number') return new LoveMesh(new Vertices(format, source), mode);
  const vertices = new Vertices(
    format,
    source instanceof LuaTable ? source.length() : Math.floor(source.bytes.length / strideOf(format)),
  );
  setVertices(vertices, source, 1);
  return new LoveMesh(vertices, mode);
}

export function meshTables(): TableDeclaration[] {
  const [self, mode, name] = [meshType('self'), wordOf(DRAW_MODES)('mode'), t.string('name')];
  const [vertex, attribute] = [t.integer('vertex'), t.integer('attribute')];
  const [components, numbers] = [t.value('components').rest(), [t.number('components').rest()] as const];
  const countOrList = t.either(t.integer, t.table);
  const last = [mode.or('fan'), usageHint('usage').optional()] as const;
  const setMap = (mesh: LoveMesh, order: number[]) => {
    mesh.vertexMap =
      order.length === 0 ? undefined : Uint32Array.from(order, (each) => mesh.vertices.checkVertex(each));
  };
  const mapDoc = 'Sets the order in which its vertices are used, or without arguments their own.';
  return [
    loveModule('graphics', [
      fn('newMesh', {
        doc: 'Vertices that each have a place, a place in the texture and a colour.',
        params: [countOrList('vertices'), ...last],
        results: [meshType('mesh')],
        call: (source, mode) => newMesh(USUAL_FORMAT, source, mode),
      }),
      fn('newMesh', {
        doc: 'Vertices with attributes of your own.',
        params: [t.list(t.table)('format'), t.either(countOrList, dataType)('vertices').deciding(), ...last],
        results: [meshType('mesh')],
        call: (format, source, mode) => newMesh(format.map(attributeOf), source, mode),
      }),
    ]),
    meshType.methods([
      fn('setVertices', {
        doc: 'Replaces vertices, from an index on.',
        params: [
          self,
          t.either(t.table, dataType)('vertices'),
          t.integer('start').or(1),
          t.integer('count').optional(),
        ],
        call: ({ vertices }, source, start, count) => setVertices(vertices, source, start, count),
      }),
      fn('setVertex', {
        doc: "Sets all of a vertex's attributes.",
        params: [self, vertex, components],
        call: ({ vertices }, vertex, values) => vertices.writeVertex(vertices.checkVertex(vertex), values, 0),
      }),
      fn('setVertex', {
        doc: "Sets all of a vertex's attributes from a list.",
        params: [self, vertex, t.table('components').deciding()],
        call: ({ vertices }, vertex, table) => writeTable(vertices, vertices.checkVertex(vertex), table),
      }),
      fn('getVertex', {
        doc: "All of a vertex's attributes.",
        params: [self, vertex],
        results: numbers,
        call: ({ vertices }, vertex) =>
          vertices.format.flatMap((_, index) => vertices.readAttribute(vertices.checkVertex(vertex), index)),
      }),
      fn('setVertexAttribute', {
        doc: "Sets one of a vertex's attributes.",
        params: [self, vertex, attribute, components],
        call: ({ vertices }, vertex, attribute, values) =>
          void vertices.writeAttribute(
            vertices.checkVertex(vertex),
            vertices.checkAttribute(attribute),
            values,
            0,
          ),
      }),
      fn('getVertexAttribute', {
        doc: "One of a vertex's attributes.",
        params: [self, vertex, attribute],
        results: numbers,
        call: ({ vertices }, vertex, attribute) =>
          vertices.readAttribute(vertices.checkVertex(vertex), vertices.checkAttribute(attribute)),
      }),
      fn('getVertexCount', {
        doc: 'Its vertices.',
        params: [self],
        results: [t.integer('count')],
        call: ({ vertices }) => vertices.count,
      }),
      fn('getVertexFormat', {
        doc: 'Its attributes, as `newMesh` takes them.',
        params: [self],
        results: [t.list(t.list(t.value))('format')],
        call: ({ vertices }) => vertices.format.map(({ name, type, components }) => [name, type, components]),
      }),
      fn('setAttributeEnabled', {
        doc: 'Chooses whether an attribute is used.',
        params: [self, name, t.boolean('enable')],
        call: (mesh, name, enable) => mesh.enable(name, enable),
      }),
      fn('isAttributeEnabled', {
        doc: 'Whether an attribute is used.',
        params: [self, name],
        results: [t.boolean('enabled')],
        call: (mesh, name) => mesh.sourceOf(name).isEnabled,
      }),
      fn('attachAttribute', {
        doc: 'Takes an attribute from another mesh, for each vertex or for each instance.',
        params: [
          self,
          name,
          meshType('mesh'),
          t.oneOf('pervertex', 'perinstance')('step').optional(),
          t.string('nameThere').optional(),
        ],
        call: (mesh, name, other, step, nameThere) =>
          mesh.attach(name, other, nameThere ?? name, step === 'perinstance'),
      }),
      fn('detachAttribute', {
        doc: 'Undoes `attachAttribute`.',
        params: [self, name],
        results: [t.boolean('wasAttached')],
        call: (mesh, name) => mesh.detach(name),
      }),
      fn('setVertexMap', {
        doc: mapDoc,
        params: [self, t.integer('first').optional(), t.integer('more').rest()],
        call: (mesh, first, more) => setMap(mesh, first === undefined ? [] : [first, ...more]),
      }),
      fn('setVertexMap', {
        doc: mapDoc,
        params: [self, t.list(t.integer)('vertices').deciding()],
        call: setMap,
      }),
      fn('setVertexMap', {
        doc: 'Sets the order of its vertices from bytes, which count them from 0.',
        params: [
          self,
          dataType('indices').deciding(),
          t.oneOf('uint16', 'uint32')('type'),
          t.integer('count').optional(),
        ],
        call(mesh, { bytes }, type, count) {
          const size = type === 'uint16' ? 2 : 4;
          const length = count ?? Math.floor(bytes.length / size);
          if (!(length >= 1 && length * size <= bytes.length))
            throw new Error(`the Data does not hold ${length} indices`);
          mesh.vertexMap = Uint32Array.from({ length }, (_, at) => readUintLE(bytes, at * size, size));
        },
      }),
      fn('getVertexMap', {
        doc: 'The order in which its vertices are used, if one was set.',
        params: [self],
        results: [t.list(t.integer)('vertices').optional()],
        call: ({ vertexMap }) => vertexMap && Array.from(vertexMap, (vertex) => vertex + 1),
      }),
      fn('setTexture', {
        doc: 'Sets its texture, or removes it.',
        params: [self, textureType('texture').optional()],
        call: (mesh, texture) => void (mesh.texture = texture),
      }),
      fn('getTexture', {
        doc: 'Its texture.',
        params: [self],
        results: [textureType('texture').optional()],
        call: ({ texture }) => texture,
      }),
      fn('setDrawMode', {
        doc: 'Sets what its vertices make.',
        params: [self, mode],
        call: (mesh, mode) => void (mesh.mode = mode),
      }),
      fn('getDrawMode', {
        doc: 'What its vertices make.',
        params: [self],
        results: [mode],
        call: (mesh) => mesh.mode,
      }),
      fn('flush', {
        doc: 'Does nothing, since vertices are read as they are drawn.',
        params: [self],
        call: () => undefined,
      }),
      ...drawRangeMethods(meshType),
    ]),
  ];
}
