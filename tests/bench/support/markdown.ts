export function table(header, rows) {
  return [header, header.map(() => '---'), ...rows].map((cells) => `| ${cells.join(' | ')} |`).join('\n');
}

export const paragraphs = (...texts) => texts.filter(Boolean).join('\n\n');
export const ms = (time) => `${Math.round(time)} ms`;
export const megabytes = (size) => `${Math.round(size)} MB`;
export const ratio = (value) => value.toFixed(2);
