// Sends the dropped files, and follows a run. All else is plain forms.
const root = document.body.dataset.root;
const byId = id => document.getElementById(id);
const AT_ONCE = 4;

async function* filesIn(entry) {
  if (entry.isFile) {
    yield [entry.fullPath.slice(1), await new Promise((found, failed) => entry.file(found, failed))];
    return;
  }
  const reader = entry.createReader();
  for (let some; (some = await new Promise((found, failed) => reader.readEntries(found, failed))).length;) {
    for (const inner of some) yield* filesIn(inner);
  }
}

async function dropped(transfer) {
  // The browser gives the items only until the first await.
  const items = [...transfer.items].filter(item => item.kind === "file").map(item => [item.webkitGetAsEntry(), item.getAsFile()]);
  const files = [];
  for (const [entry, file] of items) {
    if (entry?.isDirectory) for await (const each of filesIn(entry)) files.push(each);
    else files.push([file.name, file]);
  }
  return files;
}

async function sendAll(files) {
  const bar = byId("sending").querySelector("progress"), waiting = [...files].reverse();
  Object.assign(bar, { max: files.reduce((sum, [, file]) => sum + file.size + 1, 0), value: 0 });
  async function sendNext() {
    for (let next; (next = waiting.pop());) {
      const [name, file] = next;
      const answer = await fetch(`${root}upload?${new URLSearchParams({ name })}`, { method: "PUT", body: file }).catch(() => null);
      if (!answer?.ok) {
        waiting.length = 0;
        throw new Error((await answer?.text()) || `${name}: ${byId("fault").dataset.lost}`);
      }
      bar.value += file.size + 1;
    }
  }
  await Promise.all(Array.from({ length: AT_ONCE }, sendNext));
}

async function take(coming, replaced = "") {
  if (!byId("sending").hidden) return;
  const stay = event => event.preventDefault();
  addEventListener("beforeunload", stay);
  byId("sending").hidden = false;
  let files = [];
  try {
    await sendAll(files = await coming);
  } catch (error) {
    Object.assign(byId("fault"), { textContent: error.message, hidden: false });
    files = [];
  }
  removeEventListener("beforeunload", stay);
  byId("sending").hidden = true;
  byId("check").elements.replaced.value = replaced;
  if (files.length) byId("check").submit();
}

async function follow(counter) {
  const state = await fetch(root + "progress").then(answer => answer.json()).catch(() => ({}));
  if (!state.running) return location.replace(counter.dataset.next);
  if (counter.textContent !== state.read) counter.textContent = state.read;
  setTimeout(follow, 400, counter);
}

if (byId("drop")) {
  let replaced;
  for (const button of document.querySelectorAll("[data-opens]")) {
    button.addEventListener("click", () => {
      replaced = button.dataset.replaces;
      byId(button.dataset.opens).click();
    });
  }
  for (const input of [byId("files"), byId("folder")]) {
    input.addEventListener("change", () => take([...input.files].map(file => [file.webkitRelativePath || file.name, file]), replaced));
  }
  for (const name of ["dragover", "dragleave", "drop"]) {
    addEventListener(name, event => {
      event.preventDefault();
      byId("drop").classList.toggle("over", name === "dragover");
      if (name === "drop") take(dropped(event.dataTransfer));
    });
  }
}
if (byId("read")) follow(byId("read"));
byId("logo")?.addEventListener("change", async ({ target }) => {
  const button = target.form.querySelector("button");
  button.disabled = true;
  const answer = target.files.length ? await fetch(root + "logo", { method: "PUT", body: target.files[0] }) : null;
  target.setCustomValidity(answer && !answer.ok ? await answer.text() : "");
  target.reportValidity();
  button.disabled = false;
});
