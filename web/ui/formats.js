// The formats that the drop zones name.

import { t } from '../lib/i18n.js';

export function documentFormats() {
  return t(
    'Word (docx), HTML, Markdown, text, XLIFF, PO, JSON, ARB, Android XML, .strings, .properties or Qt .ts',
  );
}

export function importFormats() {
  return t(
    'TMX, Trados (sdltm, sdlppx, sdlrpx), XLIFF, TXML, PO, Excel, CSV, TBX, MultiTerm XML and more. You see a preview before anything is stored.',
  );
}

export function glossaryFormats() {
  return t('TBX, MultiTerm XML, Excel, CSV or TSV');
}
