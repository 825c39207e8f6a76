export function table(header, rows) {
  return [header, header.map(() => '---'), ...rows].map((cells) => `| ${cells.join(' | ')} |`).join('\n');
}

export const paragraphs = (...texts) => texts.filter(Boolean).join('\n\n');
export const ms = (time) => `${Math.round(time)} ms`;
export const megabytes = (size) => `${Math.round(size)} MB`;
export const ratio = (value) => value.toFixed(2);

const FIGURE = /(-?[\d.]+) (?:ms|µs|MB|fps)/g;

/** The first text, with the second's figure and the ratio of the two after each of its own. */
export function sideBySide(ours, theirs) {
  const others = [...theirs.matchAll(FIGURE)];
  if (others.length !== ours.match(FIGURE).length) return paragraphs(ours, 'The other engine:', theirs);
  return ours.replace(FIGURE, (figure, value) => {
    const [, other] = others.shift();
    return `${figure} (/ ${other} = ${ratio(value / other)})`;
  });
}
