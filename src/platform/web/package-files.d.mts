export function packageFile(kind: 'modules' | 'files', name: string): string;
