// The name under which a translated file is downloaded.

const PROSE = /^\.(docx|html?|md|markdown|txt)$/i;

/**
 * guide.docx becomes guide.de.docx, and en.json de.json, so that neither is taken for its original. Other
 * files keep their names, by which programs find them.
 * @param {string} name
 * @param {string} from
 * @param {string} to
 */
export function translatedName(name, from, to) {
  const [, stem, extension] = /^(.+)(\.\w+)$/.exec(name) ?? [];
  if (!stem) return name;
  const named = [from, from.split('-')[0]].find((tag) => `.${stem}`.endsWith(`.${tag}`));
  if (named) return `${stem.slice(0, -named.length)}${to}${extension}`;
  return PROSE.test(extension) ? `${stem}.${to}${extension}` : name;
}
