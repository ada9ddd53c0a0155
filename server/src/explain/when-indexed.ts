import { INDEX_PENDING } from '../model/modules/project';

/** A hover does not wait for the index: until that is ready, it leaves out what other files would add. */
export function whenIndexed<Item>(ask: () => readonly Item[]): readonly Item[] {
  try {
    return ask();
  } catch (error) {
    if (error === INDEX_PENDING) return [];
    throw error;
  }
}
