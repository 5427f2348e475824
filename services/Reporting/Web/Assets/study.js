// The form for a new study. The browser holds the files and the draft, and the server reviews them after every change.
import { learnNames } from './choices.js';
import { Draft } from './draft.js';
import { Place } from './fields.js';
import { byId, el, fill, keepingFocus, request, startRun } from './page.js';
import { showTables } from './previews.js';
import { describeAt, showProblems } from './problems.js';
import { isUnsaved, loadForm, saveDraft, saveFiles } from './saved-form.js';
import { chosenOffers, mainFields, promoteMissing, shapeOf, showSettings } from './settings.js';
import { learnWords } from './wording.js';

const PAUSE_MS = 450;
const MOST_BYTES = 255 * 1024 * 1024;
const query = new URLSearchParams(location.search);
const draft = new Draft();

/** By name, in the order dropped. */
const uploads = new Map();
let root;
let review;
let drawn = {};
let timer;
let queue = Promise.resolve();

function formData() {
  const form = new FormData();
  form.append('draft', JSON.stringify(draft.root));
  uploads.forEach((upload, name) => form.append(upload.isFresh ? 'fresh' : 'kept', upload.content, encodeURIComponent(name)));
  return form;
}

const showFailure = message => fill(byId('file-problems'), el('p', { class: 'notice bad' }, message));

/** Reviews run one at a time, in order. The promise is kept once the latest draft has been reviewed. */
function check() {
  clearTimeout(timer);
  byId('study').ariaBusy = 'true';
  const mine = queue.then(() => queue === mine && reviewNow()).catch(error => {
    review &&= { ...review, ready: false };
    showFailure(error.message);
    fill(byId('verdict'), error.message);
  }).finally(() => { if (queue === mine && !timer) byId('study').ariaBusy = 'false'; });
  timer = null;
  queue = mine;
  return mine;
}

async function reviewNow() {
  const sent = [...uploads.values()];
  review = await (await request('/api/studies/review', formData())).json();
  const hadFresh = sent.some(upload => upload.isFresh);
  sent.forEach(upload => { upload.isFresh = false; });
  review.proposals.forEach(proposal => draft.accept(proposal));
  if (hadFresh || !review.upload_problems.length) {
    fill(byId('file-problems'), review.upload_problems.map(problem => el('p', { class: 'notice bad' }, describeAt(problem))));
  }
  review.upload_problems.forEach(problem => uploads.delete(problem.file));
  promoteMissing(root, review.problems, review.offers);
  learnNames(review);
  const renewed = chosenOffers(root, review.offers).flatMap(offer => offer.start).filter(proposal => draft.renew(proposal));
  show(review.proposals.length + renewed.length > 0);
  saveDraft(draft);
  if (hadFresh) await saveFiles(uploads);
}

function offerCard(offer) {
  const chosen = draft.get(['analyses', offer.name]) !== undefined;
  const toggle = () => {
    if (chosen) draft.set(['analyses', offer.name], undefined);
    else offer.start.forEach(proposal => draft.accept(proposal));
    show(true);
  };
  return el('li', { class: offer.lacks && !chosen ? 'lacking' : null }, el('label', {},
    el('input', { id: `offer-${offer.name}`, type: 'checkbox', checked: chosen, disabled: Boolean(offer.lacks) && !chosen, onchange: toggle }),
    el('span', {}, el('strong', {}, offer.title), el('span', { class: 'help' }, !chosen && offer.lacks || offer.description))));
}

function remove(name) {
  uploads.delete(name);
  saveFiles(uploads);
  Object.entries(draft.get(['data']) ?? {}).filter(([, table]) => table.file === name).forEach(([kind]) => draft.set(['data', kind], undefined));
  check();
}

/** Builds again only the parts that have changed, so that a field is not replaced while someone types in it. */
function show(everything = false) {
  const redraw = () => show(true);
  const now = {
    tables: JSON.stringify(review.tables),
    offers: JSON.stringify([review.offers, chosenOffers(root, review.offers).map(offer => offer.name)]),
    settings: shapeOf(root, review.offers) + JSON.stringify(review.known),
  };
  keepingFocus(() => {
    if (everything || now.tables !== drawn.tables || now.settings !== drawn.settings) {
      const shownElsewhere = mainFields(root, review.offers).map(field => field.key);
      showTables(root, review.tables, { redraw, remove, canRemove: name => uploads.has(name), shownElsewhere });
    }
    if (everything || now.offers !== drawn.offers) fill(byId('offers'), review.offers.map(offerCard));
    if (everything || now.settings !== drawn.settings) showSettings(root, review.offers, redraw);
  });
  drawn = now;
  byId('settings-step').hidden = byId('run-step').hidden = !chosenOffers(root, review.offers).length;
  showProblems(review, root, redraw);
  byId('yaml').textContent = review.yaml;
}

async function add(files) {
  try {
    for (const file of files) {
      const others = [...uploads].filter(([name]) => name !== file.name).reduce((sum, [, upload]) => sum + upload.content.size, 0);
      if (others + file.size > MOST_BYTES) throw new Error(`With ${file.name}, the files are over the limit of 256 MB. Delete columns and rows that are not used.`);

      // A copy, because a browser refuses to send a file that has been saved again since it was chosen.
      const content = new Blob([await file.arrayBuffer()
        .catch(() => { throw new Error(`${file.name} cannot be read. Drop files or a zip, and not a folder.`); })]);
      uploads.delete(file.name);
      uploads.set(file.name, { content, isFresh: true });
    }
    await check();
  } catch (error) {
    showFailure(error.message);
  }
}

async function withStudy(button, use) {
  button.disabled = true;
  try {
    await check();
    if (review.ready) await use(await (await request('/api/studies/zip', formData())).blob());
    else byId('verdict').focus();
  } catch (error) {
    fill(byId('verdict'), el('span', { class: 'problem' }, error.message)).focus();
  }
  button.disabled = false;
}

function listen() {
  draft.addEventListener('change', () => {
    // After whoever made the change has noted its reason.
    queueMicrotask(() => saveDraft(draft));
    byId('study').ariaBusy = 'true';
    clearTimeout(timer);
    timer = setTimeout(check, PAUSE_MS);
  });
  addEventListener('beforeunload', event => isUnsaved() && event.preventDefault());
  addEventListener('dragover', event => {
    event.preventDefault();
    byId('drop').classList.add('over');
  });
  addEventListener('dragleave', () => byId('drop').classList.remove('over'));
  addEventListener('drop', event => {
    event.preventDefault();
    byId('drop').classList.remove('over');
    add([...event.dataTransfer.files]);
  });
  byId('study').addEventListener('submit', event => event.preventDefault());
  byId('picker').addEventListener('change', event => {
    add([...event.target.files]);
    event.target.value = '';
  });
  byId('run').addEventListener('click', event => withStudy(event.target, zip =>
    startRun(zip, query.has('copy') ? `?from=${encodeURIComponent(query.get('copy'))}` : '')));
  byId('download').addEventListener('click', event => withStudy(event.target, zip => {
    el('a', { href: URL.createObjectURL(zip), download: 'study.zip' }).click();
  }));
}

async function start() {
  root = new Place(draft, (await (await request('/api/studies/form')).json()).schema);
  learnWords(root.schema);
  const saved = await loadForm();
  if (saved.draft) {
    draft.restore(saved.draft);
    saved.uploads.filter(([name]) => !uploads.has(name)).forEach(([name, upload]) => uploads.set(name, upload));
    await reviewNow();
    return;
  }

  const source = query.has('copy') ? `/api/runs/${encodeURIComponent(query.get('copy'))}/study`
    : query.has('example') && `/api/studies/examples/${encodeURIComponent(query.get('example'))}`;
  if (source) uploads.set('study.zip', { content: await (await request(source)).blob(), isFresh: true });
  await reviewNow();
  if (query.has('copy')) {
    draft.root.title = `${draft.root.title ?? 'Untitled study'} (copy)`;
    saveDraft(draft);
    show(true);
  }
}

// Files dropped before the form is ready wait their turn behind it.
listen();
queue = start().catch(error => showFailure(error.message));
check();
