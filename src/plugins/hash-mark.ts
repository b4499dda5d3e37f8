/** Begins the text of an option that is stored as a hash. No file can hold this character. */
export const HASH_MARK = "\0";
