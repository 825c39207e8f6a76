// Where the build puts a package's code or one of its files, from the engine's folder.

/** @param {'modules' | 'files'} kind @param {string} name */
export const packageFile = (kind, name) =>
  `${kind}/${name.replace(/^[@#]/, '').replaceAll('/', '_')}${/\.\w+$/.test(name) ? '' : '.js'}`;
