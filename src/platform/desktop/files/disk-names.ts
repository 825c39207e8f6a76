// Windows refuses or misreads names that are fine elsewhere, such as "what?.txt", "nul" and "dot.". There each
// offending character is stored in Unicode's private use area, where Cygwin and WSL keep them too.
const OFFSET = 0xf000;
const DEVICE = /^(?:con|conin\$|conout\$|prn|aux|nul|(?:com|lpt)[\d¹²³]) *(?:\.|$)/i;
const FORBIDDEN = /["*<>?|]|[^ -\uffff]|[. ]$/g;

const hide = (character: string): string => String.fromCharCode(OFFSET + character.charCodeAt(0));

/** How the disk spells a game's name, or its path with forward slashes. */
export function toDiskName(path: string, platform = process.platform): string {
  if (platform !== 'win32') return path;
  const spell = (name: string) =>
    (DEVICE.test(name) ? name.replace(/./, hide) : name).replace(FORBIDDEN, hide);
  return path.split('/').map(spell).join('/');
}

/** Undoes `toDiskName`. A name that it would not have given stays as it is, so none can turn into a path. */
export function fromDiskName(path: string, platform = process.platform): string {
  if (platform !== 'win32') return path;
  const read = (name: string): string => {
    const plain = name.replace(/[\uf001-\uf07f]/g, (hidden) =>
      String.fromCharCode(hidden.charCodeAt(0) - OFFSET),
    );
    return toDiskName(plain, platform) === name && !/^\.\.?$/.test(plain) ? plain : name;
  };
  return path.split('/').map(read).join('/');
}
