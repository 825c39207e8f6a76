export const SNAPSHOT_FOLDER = 'snapshots';

export const isTestFile = (name: string): boolean => /_test\.lua$/i.test(name);
