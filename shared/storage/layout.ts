import type { Ref } from '../ids.ts';

export type Collection = 'datasets' | 'models' | 'jobs';

export const PROJECTS = 'projects';

export function folderOf(project: string, name: Collection | 'names' | 'idempotency'): string {
  return `${PROJECTS}/${project}/${name}`;
}

/** With `.json` this is the item's record; as a folder it holds the item's files. */
export function keyOf(collection: Collection, { project, id }: Ref): string {
  return `${folderOf(project, collection)}/${id}`;
}

/** Outstanding work of all projects shares one folder, so that one listing finds it. */
export function flatName({ project, id }: Ref): string {
  return `${project}.${id}`;
}

export function parseFlatName(name: string): Ref {
  const [project, id] = name.split('.');
  return { project, id };
}
