// The page's side of smtlab's browser edition. It saves each edit, keeps each kernel's copy of the
// workspace in step with the browser's storage, and passes on Stop. browser/page.py is the other.
//
// A kernel sends these, each with its own id and with the id of the client that it is serving:
//   begin      A cell is about to run. The answer has the changed files, the notebook's path, and
//              an address that is revoked on Stop.
//   store      Files that the cell has written or removed.
//   download   A file for the student to keep.
// A tab sends "changed" to the others when it has saved a file.

const SAVE_AFTER_MS = 200;
const REMIND_AFTER_MS = 30 * 60 * 1000;
const START_WITHIN_MS = 2 * 60 * 1000;
const STOP_COMMANDS = ["notebook:interrupt-kernel", "kernelmenu:interrupt", "console:interrupt-kernel"];
// Every file of the site itself has this date. Any other was stored by the student.
const ISSUED_AT = Date.parse(document.querySelector("meta[name=smtlab-issued-at]").content);
const SITE = new URL("..", location.href).pathname;
const OPENS_A_FILE = new URLSearchParams(location.search).has("path");
const UNKEPT_SINCE = `smtlab:${SITE}:work not downloaded since`;

while (!window.jupyterapp) await new Promise((resume) => setTimeout(resume, 50));
const app = window.jupyterapp;
const contents = app.serviceManager.contents;
const channel = new BroadcastChannel("smtlab");
const widgets = () => [...app.shell.widgets("main")];
const documents = () => widgets().map((widget) => widget.context).filter((context) => context?.isReady);

// Reads and writes take turns, so that a kernel never sees half of a change.
let queue = Promise.resolve();
const inTurn = (work) => (queue = queue.catch(() => {}).then(work));

function toBase64(text) {
  const bytes = new TextEncoder().encode(text);
  return btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(""));
}
const fromBase64 = (text) => Uint8Array.from(atob(text), (character) => character.charCodeAt(0));

// The student's files

/** When each was saved, by path. It is null while it must be listed again. */
let savedAt = null;

async function listStoredFiles(folder = "", found = new Map()) {
  const entries = (await contents.get(folder, { content: true })).content;
  await Promise.all(entries.map(async ({ path, type, last_modified }) => {
    if (type === "directory") await listStoredFiles(path, found);
    else if (Date.parse(last_modified) !== ISSUED_AT) found.set(path, Date.parse(last_modified));
  }));
  return found;
}

function noteChange(change) {
  if (change.path && savedAt) savedAt.set(change.path, change.at);
  else savedAt = null;
}

contents.fileChanged.connect((_, { type, newValue }) => {
  const isSave = type === "save" && newValue.type !== "directory";
  const change = isSave ? { path: newValue.path, at: Date.parse(newValue.last_modified) } : {};
  inTurn(() => noteChange(change));
  channel.postMessage(JSON.stringify({ kind: "changed", site: SITE, ...change }));
});

async function read(path) {
  const { format, content } = await contents.get(path, { content: true });
  if (format === "base64") return content;
  return toBase64(format === "json" ? `${JSON.stringify(content, null, 1)}\n` : content);
}

async function write(path, base64) {
  const parts = path.split("/");
  for (let depth = 1; depth < parts.length; depth++) {
    const folder = parts.slice(0, depth).join("/");
    await contents.get(folder, { content: false }).catch(() => contents.save(folder, { type: "directory" }));
  }
  await contents.save(path, { type: "file", format: "base64", content: base64 });
  await Promise.all(documents().filter((open) => open.path === path).map((open) => open.revert()));
}

// Saving

async function saveEdits() {
  const edited = documents().filter((open) => open.model.dirty && !open.isDisposed);
  await Promise.all(edited.map((open) => open.save()));
}

let saving;
const watched = new WeakSet();
function watchDocuments() {
  for (const { context, sessionContext } of widgets()) {
    if (!context || watched.has(context)) continue;
    watched.add(context);
    if (sessionContext) setTimeout(() => warnUnlessStarted(sessionContext), START_WITHIN_MS);
    context.model.contentChanged.connect(() => {
      clearTimeout(saving);
      saving = setTimeout(() => inTurn(saveEdits), SAVE_AFTER_MS);
    });
  }
}

// Kernels

/** For each kernel, the times of the files that it has. */
const sentTo = new Map();
/** For each client, the address whose revocation stops its cell. */
const stopAddresses = new Map();

function revokeStopAddress(client) {
  URL.revokeObjectURL(stopAddresses.get(client) ?? "");
}

async function changedFiles(kernel) {
  savedAt ??= await listStoredFiles();
  const before = sentTo.get(kernel) ?? new Map(), now = new Map(savedAt), files = {};
  for (const path of before.keys()) if (!now.has(path)) files[path] = null;
  for (const [path, at] of now) if (before.get(path) !== at) files[path] = [await read(path), at];
  sentTo.set(kernel, now);
  return files;
}

async function begin({ kernel, client }, widget) {
  revokeStopAddress(client);
  const stop = URL.createObjectURL(new Blob(["go on"]));
  stopAddresses.set(client, stop);
  await inTurn(saveEdits);
  const files = await inTurn(() => changedFiles(kernel));
  return { files, stop, notebook: widget.sessionContext.path };
}

async function store({ files }) {
  for (const [path, base64] of Object.entries(files)) {
    if (base64 === null) await contents.delete(path).catch(() => {});
    else await write(path, base64);
  }
}

function download({ name, content }) {
  const link = document.createElement("a");
  link.href = URL.createObjectURL(new Blob([fromBase64(content)], { type: "application/zip" }));
  link.download = name;
  link.click();
  localStorage.removeItem(UNKEPT_SINCE);
}

function notify(message, type, actions = []) {
  app.commands.execute("apputils:notify", { message, type, options: { autoClose: false, actions } });
}

/** A file that is open here too is read again, so that neither tab saves over the other's edit. */
async function followOtherTab(change) {
  noteChange(change);
  const unedited = documents().filter((open) => open.path === change.path && !open.model.dirty);
  await Promise.all(unedited.map((open) => open.revert()));
}

/** JupyterLite itself would only show a running cell for ever. */
function warnUnlessStarted({ session }) {
  if (sentTo.size || !["unknown", "starting", "dead"].includes(session?.kernel?.status)) return;
  notify("Python has not started yet. Is the network down, or slow? Reloading the page loses no work.", "warning");
}

channel.onmessage = async ({ data }) => {
  const message = JSON.parse(data);
  if (message.kind === "changed" && message.site === SITE) inTurn(() => followOtherTab(message));
  const isServed = (widget) => widget.sessionContext?.session?.kernel?.clientId === message.client;
  const widget = message.client && widgets().find(isServed);
  if (!widget) return;
  const answer = (details) => channel.postMessage(JSON.stringify({ to: message.kernel, ...details }));
  try {
    if (message.kind === "begin") answer(await begin(message, widget));
    if (message.kind === "store") await inTurn(() => store(message));
    if (message.kind === "download") download(message);
  } catch (error) {
    if (message.kind === "begin") answer({ problem: error.message });
    else notify(`A file could not be saved: ${error.message}`, "error");
  }
};

app.commands.commandExecuted.connect((_, { id }) => {
  if (!STOP_COMMANDS.includes(id)) return;
  revokeStopAddress(app.shell.currentWidget?.sessionContext?.session?.kernel?.clientId);
});

// Keeping the work: a browser may clear a site's storage, as Safari does after a week without a visit.

let hasAskedToPersist = false;
function noteWork() {
  if (!localStorage.getItem(UNKEPT_SINCE)) localStorage.setItem(UNKEPT_SINCE, Date.now());
  if (!hasAskedToPersist) navigator.storage?.persist?.();
  hasAskedToPersist = true;
}

let remindedAt = 0;
function remind() {
  const since = Number(localStorage.getItem(UNKEPT_SINCE) ?? Infinity);
  if (Date.now() - Math.max(since, remindedAt) < REMIND_AFTER_MS) return;
  remindedAt = Date.now();
  const open = () => app.commands.execute("docmanager:open", { path: "hand-in.ipynb" });
  const message = "Your newest work is only in this browser, which may clear it. Download a copy.";
  notify(message, "warning", [{ label: "Open hand-in.ipynb", callback: open }]);
}

await app.restored;
if (!OPENS_A_FILE && !widgets().some((widget) => widget.context)) {
  app.commands.execute("docmanager:open", { path: "README.md" });
}
watchDocuments();
app.shell.layoutModified.connect(watchDocuments);
app.shell.currentChanged.connect(watchDocuments);
document.addEventListener("keydown", ({ target, key }) => {
  if (key.length === 1 && target.closest?.(".cm-editor")) noteWork();
}, true);
document.addEventListener("paste", noteWork, true);
window.addEventListener("beforeunload", () => inTurn(saveEdits));
remind();
setInterval(remind, 60 * 1000);
