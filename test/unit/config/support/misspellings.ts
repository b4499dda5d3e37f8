/** Two slips for each word: a letter is missed, or two change places. */
const slips = (word: string) => {
  const at = word.length >> 1;
  const swapped = word.slice(0, at - 1) + word[at] + word[at - 1] + word.slice(at + 1);
  return [word.slice(0, at) + word.slice(at + 1), swapped].filter((slip) => slip.toLowerCase() !== word.toLowerCase());
};

function endTagOf(text: string, name: string, from: number) {
  let depth = 0;
  for (const { 0: tag, index } of text.slice(from).matchAll(new RegExp(`</?${name}\\b("[^"]*"|[^>"])*>`, "g"))) {
    if (!tag.endsWith("/>")) depth += tag[1] === "/" ? -1 : 1;
    if (!depth) return tag[1] === "/" ? [from + index + 2] : [];
  }
  throw new Error(`<${name}> is never closed`);
}

const REFERENCES = /(?<=\b(?:ref|primary)"?\s*[=:]\s*"?|rootLogger = \w+, |\$\{)\w{2,}/g;
const NAMES = {
  xml: /(?<=<)\w+|(?<=\s)\w+(?==")/g,
  json: /(?<=")\w+(?=":)/g,
  yaml: /\w+(?=:\s)/g,
  properties: /(?<=^[\w.]*)\b\w{3,}\b|(?<=type = )\w+/gm,
};

/** The file with each element, attribute and reference misspelt in turn. The two kinds of slip take turns. */
export function misspellingsOf(text: string, type: string) {
  const words = [...text.matchAll(NAMES[type]), ...text.matchAll(REFERENCES)];
  return words.map(({ 0: word, index }, turn) => {
    const slip = slips(word).at(-(turn % 2))!;
    const places = type === "xml" && text[index - 1] === "<" ? [...endTagOf(text, word, index - 1), index] : [index];
    const wrong = places.reduce((all, at) => all.slice(0, at) + slip + all.slice(at + word.length), text);
    return { slip: `${word} as ${slip}, at ${index}`, text: wrong };
  });
}
