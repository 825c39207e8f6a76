import { fn, t, type TableDeclaration } from '../../../lua';
import { loveModule } from '../declare';
import { FileData, fileDataMethods, fileDataType } from './file-data';

export function filesystemTables(): TableDeclaration[] {
  return [
    loveModule('filesystem', [
      fn('newFileData', {
        doc: 'Makes a FileData of bytes.',
        params: [t.bytes('contents'), t.text('name')],
        results: [fileDataType('data')],
        call: (contents, name) => new FileData(contents, name),
      }),
    ]),
    fileDataMethods(),
  ];
}
