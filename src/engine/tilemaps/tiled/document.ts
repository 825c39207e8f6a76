// Tiled's XML is recast in the shape of its JSON, so that one reader serves both. Its Lua has nearly that shape.
import type * as Xml from '@rgrove/parse-xml';
import { Field } from '../../documents/field';
import { reserveMemory } from '../../../base/memory';
import { type Json, MAX_JSON_DEPTH } from '../../documents/json';
import { parseLuaTable } from '../../documents/lua-table';
import { elementsOf, parseXml } from '../../documents/xml';

type JsonObject = Record<string, Json>;

/** The list of its parent's that an element goes into. */
const LISTS = new Map([
  ['layer', 'layers'],
  ['objectgroup', 'layers'],
  ['imagelayer', 'layers'],
  ['group', 'layers'],
  ['tileset', 'tilesets'],
  ['tile', 'tiles'],
  ['object', 'objects'],
  ['chunk', 'chunks'],
]);

export function parseTiled(text: string): Field {
  if (/^\s*(return\b|--)/.test(text)) return parseLuaTable(text);
  if (/^\s*[a-z_]/i.test(text))
    throw new Error("it is not Tiled's XML or JSON, nor a Lua export that starts with 'return'");
  if (!/^\s*</.test(text)) return Field.ofJson(text);
  const offsets = new WeakMap<object, number>();
  return Field.ofTree(recast(parseXml(text), offsets, 0), offsets, text);
}

function recast(element: Xml.XmlElement, offsets: WeakMap<object, number>, depth: number): JsonObject {
  if (depth > MAX_JSON_DEPTH) throw new Error(`nested more than ${MAX_JSON_DEPTH} deep`);
  reserveMemory(256);
  const { name } = element;
  const node: JsonObject = { ...element.attributes };
  offsets.set(node, element.start);
  const inner = (child: Xml.XmlElement) => recast(child, offsets, depth + 1);
  const children = elementsOf(element);

  if (LISTS.get(name) === 'layers' || depth === 0 || name === 'tileset')
    node.type = name === 'layer' ? 'tilelayer' : name;
  if (name === 'property' || name === 'item')
    node.value ??= node.type === 'list' ? children.map(inner) : element.text;
  if (name === 'text') node.text = element.text;
  if (name === 'chunk' || (name === 'data' && children[0]?.name !== 'chunk')) {
    node.data = children.length > 0 ? children.map((tile) => Number(tile.attributes.gid ?? 0)) : element.text;
    return node;
  }
  for (const child of children) {
    const list = LISTS.get(child.name);
    if (child.name === 'objectgroup' && name === 'tile') node.objectgroup = inner(child);
    else if (child.name === 'object' && name === 'template') node.object = inner(child);
    else if (child.name === 'tileset' && name === 'template') node.tileset = inner(child);
    else if (list) node[list] = appended(node[list], inner(child));
    else if (child.name === 'properties' || child.name === 'animation')
      node[child.name] = elementsOf(child).map(inner);
    else if (child.name === 'data') Object.assign(node, inner(child));
    else if (['text', 'tileoffset', 'grid'].includes(child.name)) node[child.name] = inner(child);
    else if (['ellipse', 'capsule', 'point'].includes(child.name)) node[child.name] = true;
    else if (child.name === 'polygon' || child.name === 'polyline') node[child.name] = pointsOf(child);
    else if (child.name === 'image') {
      const { source = null, trans = null } = child.attributes;
      Object.assign(node, {
        image: source,
        transparentcolor: trans,
        imagedata: elementsOf(child)[0]?.text ?? null,
      });
    }
  }
  return node;
}

function appended(list: Json | undefined, item: Json): Json[] {
  if (!Array.isArray(list)) return [item];
  list.push(item);
  return list;
}

function pointsOf({ attributes }: Xml.XmlElement): Json[] {
  return (attributes.points?.match(/\S+/g) ?? []).map((pair) => {
    const [x, y = null] = pair.split(',');
    return { x, y };
  });
}
