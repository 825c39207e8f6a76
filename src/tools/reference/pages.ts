// The API as Markdown: a page for each table, and an index.
import { type FileFormat, namesOf } from '../../base/file-format';
import { SOUND_FORMATS } from '../../engine/audio/formats';
import { IMAGE_FORMATS } from '../../engine/images/formats';
import { MODEL_FORMATS } from '../../engine/models/load';
import type { FunctionDeclaration, Slot } from '../../lua';
import type { TableDescription } from './api';
import { defaultOf, isOptional, qualifiedName, slotName, writtenParams } from './signature';

export const GENERATED = '<!-- Generated from the declarations in src/ by `npm run docs`. -->';

export interface Page {
  file: string;
  title: string;
  doc: string;
  body: string;
}

/** In the index's order. A page belongs to the first subject that takes its title. */
const SUBJECTS: [heading: string, titles: RegExp][] = [
  ['The game and its flow', /^(Engine|Timer|Random|vblank\.(state|task|easing|test))$/],
  ['Drawing', /^(screen|Image|Color|Font|Palette|Shader|vblank\.(camera|particles|console))$/],
  ['Input and menus', /^(Controls|Keyboard|Mouse|Gamepad|vblank\.gui)$/],
  ['Sprites, maps and collisions', /^(Sprite|Tilemap|Physics2D.*|vblank\.(collide|bullets|scene))$/],
  ['Sound', /^(Sound|SoundGroup|Voice|Music|M[Mm][Ll])$/],
  ['3D', /^(Model.*|Matrix|Physics.*|Mode7.*)$/],
  ['Files, saves and the network', /^(Config|Json|File formats|System|Socket)$/],
  ['Lua', /^(Beyond Lua 5\.3|vblank\.(class|vector|list))$/],
  [
    "The PSP's tables, for Lua Player games",
    /^(Aa3me|Adhoc|At3|Effect|Gum?|Hprm|IntraFont|Mp3(me)?|Ogg(me)?|SoundSystem|UMD|Wav|Wlan|ZIP)$/i,
  ],
];

const ADDITIONS = {
  file: 'lua.md',
  title: 'Beyond Lua 5.3',
  doc: "What [the dialect](../guide/lua.md) adds to Lua 5.3's standard library.",
};

const FORMATS = {
  file: 'formats.md',
  title: 'File formats',
  doc: 'The files that load. Their content tells the format, whatever they are called, except for OBJ.',
};

function typed(slot: Slot): string {
  const fallback = defaultOf(slot);
  const mark = isOptional(slot) && fallback === undefined ? '?' : '';
  return `${slotName(slot)}${mark}: ${slot.type.notation}${fallback === undefined ? '' : ` = ${fallback}`}`;
}

function entry(table: string, form: FunctionDeclaration): string {
  const results = form.results.length > 0 ? ` → \`${form.results.map(typed).join(', ')}\`` : '';
  return `- \`${qualifiedName(table, form)}(${writtenParams(form).map(typed).join(', ')})\`${results}\\\n  ${form.doc}`;
}

function entries({ name, functions, fields, constants }: TableDescription): string {
  const names = Object.keys(constants).map((constant) => `\`${constant}\``);
  return [
    ...fields.map((field) => `- \`${name}.${field.name}: ${field.notation}\`\\\n  ${field.doc}`),
    ...[...functions.values()].flat().map((form) => entry(name, form)),
    ...(names.length > 0 ? ['', `Constants: ${names.join(', ')}.`] : []),
  ].join('\n');
}

const page = (title: string, ...parts: string[]): string => `\n${[`# ${title}`, ...parts].join('\n\n')}\n`;

export const markdownTable = (...rows: string[][]): string =>
  [rows[0], rows[0].map(() => '---'), ...rows.slice(1)].map((cells) => `| ${cells.join(' | ')} |`).join('\n');

function formatTable(formats: readonly FileFormat[]): string {
  const rows = formats.map(({ name, extensions, notes }) => [name, `.${extensions.join(', .')}`, notes]);
  return markdownTable(['Format', 'Usual names', 'What is read'], ...rows);
}

function formatsPage(): string {
  const written = IMAGE_FORMATS.filter(({ encode }) => encode);
  return [
    ...['## Images', formatTable(IMAGE_FORMATS), `An image can be saved as ${namesOf(written)}.`],
    ...['## Sound', formatTable(SOUND_FORMATS)],
    ...['## Models', formatTable(MODEL_FORMATS)],
  ].join('\n\n');
}

/** The text of each file, by its name. Tables whose names differ only in case share one. */
export function referencePages(tables: readonly TableDescription[], library: Page[]): Map<string, string> {
  const additions = tables.filter(({ isStandard }) => isStandard).map(entries);
  const pages: Page[] = [
    ...tables
      .filter(({ isStandard }) => !isStandard)
      .map((table) => ({
        file: `${table.name.toLowerCase()}.md`,
        title: table.name,
        doc: table.doc,
        body: entries(table),
      })),
    { ...ADDITIONS, body: additions.join('\n') },
    { ...FORMATS, body: formatsPage() },
    ...library,
  ];
  const files = new Map([['README.md', `${GENERATED}\n${indexPage(pages)}`]]);
  for (const { file, title, doc, body } of pages)
    files.set(file, (files.get(file) ?? `${GENERATED}\n`) + page(title, doc, body));
  return files;
}

function indexPage(pages: Page[]): string {
  const subjectOf = ({ title }: Page) => SUBJECTS.find(([, titles]) => titles.test(title));
  const stray = pages.find((each) => !subjectOf(each));
  if (stray) throw new Error(`${stray.title} has no subject in src/tools/reference/pages.ts`);
  const sections = SUBJECTS.flatMap((subject) => {
    const own = pages.filter((each) => subjectOf(each) === subject);
    const rows = own.map(({ file, title, doc }) => [`[${title}](${file})`, doc.replaceAll('|', '\\|')]);
    return [`## ${subject[0]}`, markdownTable(['Name', 'What it is'], ...rows)];
  });
  return page(
    'API reference',
    'A `?` or a default marks what may be left out. `engine types` gives an editor the same text. ' +
      'A module whose name starts with `vblank.` is loaded with `require`. LÖVE games have [a list of their own](love.md).',
    ...sections,
  );
}
