export const MAX_FILE_BYTES = 2 ** 20;
export const TOO_LARGE = "it is larger than the limit of 1 MB. Split it into several";
