// Lua Player Plus's view of Mini-XML: a tree whose top is the declaration, and in which each word is a node.
import type * as Xml from '@rgrove/parse-xml';
import { toUtf8 } from '../../../base/encoding';
import { namingFile } from '../../../base/errors';
import { documentText } from '../../../engine/documents/plain-json';
import { parseXml } from '../../../engine/documents/xml';
import { fn, objectType, t, type TableDeclaration } from '../../../lua';
import type { Needs } from '../../../runtime/services';
import { withoutEffect } from '../forks/declare';

/** An element has a name, and a word has text. */
interface XmlNode {
  name?: string;
  text?: string;
  followsSpace?: boolean;
  attributes: Map<string, string>;
  children: XmlNode[];
}

const xmlType = objectType<XmlNode>('Xml', { identity: true });
const self = xmlType('self');
const found = xmlType('node').optional();

const newNode = (fields: Partial<XmlNode>): XmlNode => ({ attributes: new Map(), children: [], ...fields });
const declaration = (version: string) => newNode({ name: `?xml version="${version}" encoding="utf-8"?` });
const inOrder = (node: XmlNode): XmlNode[] => [node, ...node.children.flatMap(inOrder)];
const wordOf = (node: XmlNode): XmlNode | undefined => (node.name === undefined ? node : node.children.at(0));
const escaped = (text: string): string => text.replace(/[<>&"]/g, (mark) => `&#${mark.charCodeAt(0)};`);

function fromElement({ name, attributes, children }: Xml.XmlElement): XmlNode {
  const nodes = children.flatMap((child) => {
    if (child.type === 'element') return [fromElement(child as Xml.XmlElement)];
    const words = child.type === 'text' ? (child as Xml.XmlText).text.split(/\s+/) : [];
    return words.flatMap((text, index) => (text ? [newNode({ text, followsSpace: index > 0 })] : []));
  });
  return newNode({ name, attributes: new Map(Object.entries(attributes)), children: nodes });
}

function written({ name, text = '', followsSpace, attributes, children }: XmlNode): string {
  if (name === undefined) return (followsSpace ? ' ' : '') + escaped(text);
  const content = children.map(written).join('');
  if (name.startsWith('?')) return `<${name}>\n${content}\n`;
  return `<${name}${[...attributes].map(([key, value]) => ` ${key}="${escaped(value)}"`).join('')}>${content}</${name}>`;
}

/** A step "*" stands for any number of elements. */
function atPath(node: XmlNode | undefined, [step, ...rest]: string[]): XmlNode | undefined {
  if (!node || !step) return node;
  const [name, among] = step === '*' ? [rest.shift(), inOrder(node).slice(1)] : [step, node.children];
  return atPath(
    among.find((each) => each.name === name),
    rest,
  );
}

export function xmlTable({ files }: Needs<'files'>): TableDeclaration {
  const [name, path] = [t.text('name'), t.text('path')];
  const link = (spelling: string, call: (node: XmlNode) => XmlNode | undefined) =>
    fn(spelling, { doc: 'That child, or nil.', params: [self], results: [found], call });
  const walk = (spelling: string, step: number) =>
    fn(spelling, {
      doc: 'The neighbour in the order of the file, within `top`.',
      params: [self, xmlType('top')],
      results: [found],
      call(node, top) {
        const nodes = inOrder(top);
        return nodes[nodes.indexOf(node) + step];
      },
    });
  const number = (spelling: string, parse: (text: string) => number) =>
    fn(spelling, {
      doc: 'Its first word as a number, or 0.',
      params: [self],
      results: [t.number('value')],
      call: (node) => parse(wordOf(node)?.text ?? '') || 0,
    });
  const addWord = (node: XmlNode, value: string | number) =>
    void node.children.push(newNode({ text: `${value}`, followsSpace: node.children.length > 0 }));
  return {
    name: 'Xml',
    doc: 'XML files.',
    instances: xmlType,
    functions: [
      fn('new', {
        doc: 'Makes an empty file.',
        params: [t.text('version').or('1.0')],
        results: [xmlType('top')],
        call: declaration,
      }),
      fn('load', {
        doc: 'Reads a file.',
        params: [path],
        results: [xmlType('top')],
        call(file) {
          const content = files.read(file);
          return namingFile(file, () => {
            const text = documentText(content);
            const root = fromElement(parseXml(text));
            return /^\s*<\?xml/.test(text) ? { ...declaration('1.0'), children: [root] } : root;
          });
        },
      }),
      fn('save', {
        doc: 'Writes a file.',
        params: [self, path],
        results: [t.boolean('saved')],
        call(node, file) {
          files.write(file, toUtf8(written(node)));
          return true;
        },
      }),
      ...withoutEffect('setWrapMargin', 'lines are not wrapped'),
      fn('newElement', {
        doc: 'Adds an element.',
        params: [self, name],
        results: [xmlType('element')],
        call: (node, name) => node.children[node.children.push(newNode({ name })) - 1],
      }),
      fn('setText', { doc: 'Adds text.', params: [self, t.text('text')], call: addWord }),
      fn('setInt', { doc: 'Adds a whole number.', params: [self, t.integer('value')], call: addWord }),
      fn('setNum', { doc: 'Adds a number.', params: [self, t.number('value')], call: addWord }),
      fn('setAttr', {
        doc: 'Sets an attribute.',
        params: [self, name, t.text('value')],
        call: (node, key, value) => void node.attributes.set(key, value),
      }),
      fn('getAttr', {
        doc: 'An attribute, or nil.',
        params: [self, name],
        results: [t.text('value').optional()],
        call: (node, key) => node.attributes.get(key),
      }),
      fn('getElement', {
        doc: "An element's name, or nil.",
        params: [self],
        results: [name.optional()],
        call: (node) => node.name,
      }),
      fn('getText', {
        doc: 'Its first word, and whether a space comes before that.',
        params: [self],
        results: [t.text('word').optional(), t.boolean('followsSpace')],
        call: (node) => [wordOf(node)?.text, wordOf(node)?.followsSpace ?? false],
      }),
      number('getInt', parseInt),
      number('getNum', parseFloat),
      link('getFirstChild', (node) => node.children.at(0)),
      link('getLastChild', (node) => node.children.at(-1)),
      walk('next', 1),
      walk('prev', -1),
      fn('findNode', {
        doc: 'The next element within `top` that has the name, attribute and value, where they are given.',
        params: [
          self,
          xmlType('top'),
          name.optional(),
          t.text('attribute').optional(),
          t.text('value').optional(),
        ],
        results: [found],
        call(node, top, name, key, value) {
          const nodes = inOrder(top);
          const hasAttribute = ({ attributes }: XmlNode) =>
            key === undefined ||
            (attributes.has(key) && (value ?? attributes.get(key)) === attributes.get(key));
          return nodes
            .slice(nodes.indexOf(node) + 1)
            .find(
              (each) => each.name !== undefined && (name ?? each.name) === each.name && hasAttribute(each),
            );
        },
      }),
      fn('findPath', {
        doc: 'The element at a path such as "game/hero", or its first word if it starts with one.',
        params: [self, path],
        results: [found],
        call(node, steps) {
          const element = atPath(node, steps.split('/'));
          return element?.children.at(0)?.text === undefined ? element : element.children[0];
        },
      }),
    ],
  };
}
