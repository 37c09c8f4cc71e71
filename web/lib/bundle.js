// Several files as one upload, for the routes that take more than a file.

/** @param {Blob} file */
async function base64(file) {
  const bytes = new Uint8Array(await file.arrayBuffer());
  // A multiple of three, so that the parts need no padding, and few enough to pass as arguments.
  const step = 3 * 4096;
  const parts = [];
  for (let at = 0; at < bytes.length; at += step)
    parts.push(btoa(String.fromCharCode(...bytes.subarray(at, at + step))));
  return parts.join('');
}

/**
 * @param {{file: File, targets?: object[]}[]} items
 * @param {object} [more] Fields to stand beside `files`.
 */
export async function bundle(items, more) {
  const files = await Promise.all(
    items.map(async ({ file, targets }) => ({ name: file.name, content: await base64(file), targets })),
  );
  return new Blob([JSON.stringify({ files, ...more })]);
}
