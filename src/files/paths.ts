// Where a configuration may write, and how text from an event becomes part of a path.
import { fingerprint } from "../core/safety/fingerprint.js";
import { disk } from "../platform.js";
import type { ConfigurationAccess } from "../plugins/configuration-access.js";
import { reveal } from "../plugins/marked-text.js";
import { attributeOption, type Option } from "../plugins/option.js";

const MAX_NAME_LENGTH = 60;

/** Text that stays within one name of a path, whatever stands around it. Texts that differ stay different. */
export function asName(text: string): string {
  const escape = (character: string): string =>
    `%${character.charCodeAt(0).toString(16).toUpperCase().padStart(2, "0")}`;
  const name = text.replace(/^\.|[. ]$|[\p{Cc}\p{Cs}/\\:*?"<>|%]/gu, escape) || "%";
  return name.length > MAX_NAME_LENGTH
    ? `${Array.from(name)
        .slice(0, MAX_NAME_LENGTH / 2)
        .join("")}%${fingerprint(text)}`
    : name;
}

export const revealInPath = (text: string): string =>
  reveal(text, (part, trust) => (trust === "visitor" ? asName(part) : part));

export const folderOf = (path: string): string => path.slice(0, path.lastIndexOf("/")) || "/";
export const nameIn = (path: string): string => path.slice(path.lastIndexOf("/") + 1);

const isUnder = (path: string, folder: string): boolean =>
  `${path}/`.startsWith(folder.endsWith("/") ? folder : `${folder}/`);

/** Keeps a configuration within the folders that the program allows. */
export class Confinement {
  readonly #folders?: readonly string[];

  constructor({ allowedFolders }: ConfigurationAccess) {
    this.#folders = allowedFolders && [allowedFolders].flat().map((folder) => disk.absolute(folder));
  }

  /** The absolute path. It goes by the text alone, and touches nothing. */
  admit(given: string): string {
    const path = disk.absolute(given);
    if (this.#folders?.some((folder) => isUnder(path, folder)) !== false) return path;
    throw new Error(
      `this configuration may not write or delete at ${path}. The program must list its folder in allowedFolders`,
    );
  }

  /** The same for a path that is about to be used, which a link may lead elsewhere. */
  verify(given: string): string {
    const path = this.admit(given);
    if (this.#folders?.some((folder) => isUnder(path, folder) && isUnder(disk.real(path), disk.real(folder))) !== false)
      return path;
    throw new Error(`a link leads ${path} out of allowedFolders`);
  }
}

/** A path on disk. A relative one begins at the working directory. */
export function pathOption(): Option<string, string | undefined> {
  const option = attributeOption<string, string>("path", (text, configuration) => {
    if (typeof text !== "string" || !text.trim()) throw new Error("it must be a path");
    return new Confinement(configuration).admit(revealInPath(text.trim()));
  });
  return { ...option, keepsMarks: true };
}
