// Keeps a half-filled form in the browser, under its place in the history, so that a reload or Back finds it
// and "New study" starts afresh. The draft is written at once. The files are too large for that, and go to IndexedDB.

const KEEP_MS = 7 * 24 * 60 * 60 * 1000;
const STORE = 'files';

// An id starts with its time, so that old files are a range of keys.
const id = history.state?.form ?? `${Date.now()}-${Math.random().toString(36).slice(2)}`;
history.replaceState({ form: id }, '');

let database;

function open() {
  const opening = indexedDB.open('shoal-forms');
  opening.onupgradeneeded = () => opening.result.createObjectStore(STORE);
  return new Promise((resolve, reject) => Object.assign(opening, { onsuccess: () => resolve(opening.result), onerror: reject }));
}

async function withFiles(use) {
  const transaction = (await (database ??= open())).transaction(STORE, 'readwrite');
  const asked = use(transaction.objectStore(STORE));
  return new Promise((resolve, reject) => Object.assign(transaction, { oncomplete: () => resolve(asked.result), onabort: reject }));
}

const failed = new Set();

/** The browser has refused to keep some of the form, as it does when it is short of space. */
export const isUnsaved = () => failed.size > 0;

async function attempt(what, save) {
  try {
    await save();
    failed.delete(what);
  } catch {
    failed.add(what);
  }
}

export const saveDraft = draft => attempt('draft', () => sessionStorage.setItem(id, JSON.stringify(draft)));

export const saveFiles = uploads => attempt('files', () => withFiles(files => files.put([...uploads], id)));

/** The draft is null where this is a new form. */
export async function loadForm() {
  const form = { draft: null, uploads: [] };
  await attempt('draft', () => { form.draft = JSON.parse(sessionStorage.getItem(id)); });
  await attempt('files', async () => {
    form.uploads = await withFiles(files => {
      const saved = files.get(id);
      files.delete(IDBKeyRange.upperBound(String(Date.now() - KEEP_MS)));
      return saved;
    }) ?? [];
  });
  return form;
}
