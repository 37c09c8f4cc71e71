import { svg } from '../lib/dom.js';

const PATHS = {
  memories: 'M4 6c0-4 16-4 16 0s-16 4-16 0v12c0 4 16 4 16 0V6M4 12c0 4 16 4 16 0',
  documents: 'M6 3h8l5 5v13H6zM14 3v5h5M9 13h7M9 17h5',
  glossary: 'M12 6c-2-2-6-2-9-1v14c3-1 7-1 9 1 2-2 6-2 9-1V5c-3-1-7-1-9 1v14',
  align: 'M3 4h6v16H3zM15 4h6v16h-6zM9 9h6M9 15h6',
  translate: 'M3 6h10M8 4v2M11 6c-1 4-3 7-7 9M6 9c1 2 3 4 5 5M12 21l4.5-11L21 21M13.5 18h6',
  entries: 'M4 6h6M14 6h6M4 12h6M14 12h6M4 18h6M14 18h6',
  alignment: 'M3 5h7M14 5h7M3 19h7M14 19h7M7 8l10 8M17 8L7 16',
  review: 'M5 19V6a2 2 0 0 1 2-2h12v13H7a2 2 0 0 0 0 4h12M9 10.5l2 2 4-4',
  cleanup: 'M10 5l2 6 6 2-6 2-2 6-2-6-6-2 6-2zM19 3v5M16.5 5.5h5',
  analysis: 'M4 4v16h16M9 16v-5M14 16V7M19 16v-7',
  connect: 'M9 3v5M15 3v5M6 8h12v3a6 6 0 0 1-12 0zM12 17v4',
  add: 'M12 5v14M5 12h14',
  check: 'M5 13l4 4L19 7',
  close: 'M6 6l12 12M18 6L6 18',
  copy: 'M9 9h11v11H9zM5 15H4V4h11v1',
  download: 'M12 4v11M7 11l5 5 5-5M5 20h14',
  upload: 'M12 16V5M7 9l5-5 5 5M5 20h14',
  edit: 'M4 20l1-4L16 5l3 3L8 19zM14 7l3 3',
  filter: 'M4 7h16M7 12h10M10 17h4',
  history: 'M4 12a8 8 0 1 0 2.5-5.8L4 8.5M4 4v4.5h4.5M12 8v4l3 2',
  next: 'M9 6l6 6-6 6',
  previous: 'M15 6l-6 6 6 6',
  remove: 'M4 7h16M9 7V4h6v3M6 7l1 13h10l1-13',
  swap: 'M5 8h14l-4-4M19 16H5l4 4',
  theme: 'M20 14A8 8 0 1 1 10 4a7 7 0 0 0 10 10z',
  train: 'M13 3L5 14h6l-1 7 8-11h-6z',
  user: 'M8 8a4 4 0 1 0 8 0 4 4 0 0 0-8 0M4 21c1-8 15-8 16 0',
};

/** @typedef {keyof typeof PATHS} IconName */

/** @param {IconName} name */
export function icon(name) {
  return svg(
    'svg',
    { class: 'icon', viewBox: '0 0 24 24', 'aria-hidden': true },
    svg('path', { d: PATHS[name] }),
  );
}
