// Searches an iccd-pico site by the files in search/. The address holds the words and the filters, so Back keeps them.
const A_PAGE = 20, VALUES_SHOWN = 8;
const asked = new URLSearchParams(location.search), results = document.getElementById("results");
const files = new Map();
let catalogue;

function file(name) {
  if (!files.has(name)) files.set(name, fetch(`search/${name}.json`).then(answer => answer.json()));
  return files.get(name);
}

async function entry(part, word) {
  const number = [...word].reduce((sum, letter) => (sum * 31 + letter.codePointAt(0)) % 1000003, 0);
  const entries = (await file(`words-${number % catalogue.files}`))[part];
  return Object.hasOwn(entries, word) ? entries[word] : null;
}

// A record's number is negative where the word is in neither its title nor its author.
async function recordsWith(word) {
  const forms = (await entry("forms", word)) ?? [word];
  return (await Promise.all(forms.map(form => entry("records", form)))).flat().filter(Boolean);
}

const folded = text => text.normalize("NFKD").replace(/\p{M}/gu, "").toLowerCase().replace(/./gu, each => catalogue.letters[each] ?? each);
const wordsOf = text => folded(text).match(/[\p{L}\p{N}]+/gu) ?? [];
const asOneWord = number => (folded(number).match(/[0-9]+|\p{L}+/gu) ?? []).map(each => each.replace(/^0+(?=.)/, "")).join("x");

// Each term has the name of its filter, the text that it takes, and either one word or what a phrase means.
function termsIn(text) {
  const terms = [], said = results.dataset, { marks, phrases } = catalogue;
  const take = (pattern, term) => { text = text.replace(pattern, (typed, ...parts) => (terms.push({ typed, ...term(...parts) }), " ")); };
  take(/(?:\bn[r°.o]*\s*)?\binv(?:entario)?\b[\s.:]*(?:n[r°.o]*\s*)?((?:[a-z]{1,4}[\s.-]*)?\S*[0-9]\S*)/gi,
    number => ({ name: `${said.inventory}: ${number}`, word: marks.inventory + asOneWord(number) }));
  take(/(?:\bnct[\s.:]*|\b)([0-9]{2}) ?([0-9]{8}[a-z]{0,2})(?:-[0-9.]+)?\b/gi,
    (region, number) => ({ name: region + number, word: folded(region + number) }));
  take(/(?:\b[tf]ra il |\bdal )?\b([12][0-9]{3}) ?(?:[-–]|e il|al) ?([12][0-9]{3})\b/gi,
    (first, last) => ({ name: `${said.dating}: ${first}–${last}`, years: [+first, +last], words: [] }));
  take(/(?:(?:\b[dn]ell|\ball|\bl)?['’]|\b[dn]el |\bil )([2-9]00)\b(?! ?[ad]\.? ?c)/gi, hundreds => phrases[`del ${hundreds}`]);
  const found = [...text.matchAll(/[\p{L}\p{N}\p{M}]+/gu)], words = found.map(each => wordsOf(each[0]).join(""));
  for (let at = 0, mark = ""; at < words.length; at++) {
    const typed = count => text.slice(found[at].index, found[at + count - 1].index + found[at + count - 1][0].length);
    const phrase = count => words.slice(at, at + count).join(" "), word = words[at];
    const length = [4, 3, 2, 1].find(count => at + count <= words.length && Object.hasOwn(phrases, phrase(count)));
    const name = at + 1 + ["ma", "mo"].includes(words[at + 1]);
    if (length) {
      terms.push({ typed: typed(length), ...phrases[phrase(length)] });
      at += length - 1;
    } else if (catalogue.byAnAuthor.includes(phrase(2)) && words[at + 2]) {
      mark = marks.author;
      at++;
    } else if (catalogue.saints.includes(word) && words[name] && !catalogue.small.includes(words[name])) {
      terms.push({ typed: typed(name - at + 1), word: marks.saint + words[name] });
      at = name;
    } else if (/^(1[0-9]|20)[0-9]{2}$/.test(word)) {
      terms.push({ typed: word, name: `${said.dating}: ${word}`, years: [+word, +word + (word % 100 ? 0 : 99)], words: [word] });
    } else if (!catalogue.small.includes(word)) {
      terms.push({ typed: typed(1), word, mark });
    }
  }
  return terms;
}

function isOfYears([first, last], [from, to]) {
  return (from === to ? first <= to && last >= from : first < to && last > from) || (first >= from && last <= to);
}

async function recordsOf(term) {
  if (term.word) {
    const marked = term.mark ? await recordsWith(term.mark + term.word) : [];
    if (marked.length) term.name = `${results.dataset.author}: ${term.typed}`;
    return marked.length ? marked : recordsWith(term.word);
  }
  const withAll = async phrase => (await Promise.all(phrase.split(" ").map(async word => new Set(await entry("records", word)))))
    .reduce((found, ids) => new Set([...found].filter(id => ids.has(id))));
  const named = (await Promise.all(term.words.map(withAll))).flatMap(ids => [...ids]);
  const ofTypes = catalogue.facets.type.values.filter(([key]) => term.types?.includes(key)).flatMap(([, , ids]) => ids);
  const ofYears = term.years ? catalogue.order.filter(id => catalogue.years[id] && isOfYears(catalogue.years[id], term.years)) : [];
  return [...ofTypes, ...ofYears, ...named.filter(id => id > 0 || !term.is_only_a_name)];
}

// Returns the records that have every term, and first those that have most of them in a title or an author.
async function search(terms, chosen) {
  const found = [...await Promise.all(terms.map(recordsOf)), ...chosen.map(each => each.ids)].map(ids => new Set(ids));
  const weight = id => found.filter(ids => ids.has(id)).length;
  const matching = catalogue.order.filter(id => found.every(ids => ids.has(id) || ids.has(-id)));
  return matching.map(id => [id, weight(id)]).sort((one, other) => other[1] - one[1]).map(([id]) => id);
}

function element(name, properties, ...children) {
  const made = Object.assign(document.createElement(name), properties);
  made.append(...children);
  return made;
}

function changed(changes) {
  const all = Object.entries({ ...Object.fromEntries(asked), page: "", ...changes });
  return `?${new URLSearchParams(all.filter(([, value]) => value))}`;
}

async function card(id) {
  const [title, uid, type, thumbnail, what, outline] = (await file(`cards-${Math.floor(id / catalogue.cardsAFile)}`))[id];
  const picture = thumbnail ? element("img", { alt: "", loading: "lazy", referrerPolicy: "no-referrer", src: thumbnail })
    : document.getElementById(`sign-${type}`).content.cloneNode(true);
  return element("li", {}, element("div", { className: "frame" }, picture), element("div", {},
    element("h2", {}, element("a", { href: `record/${encodeURIComponent(uid)}/index.html`, lang: "it" }, title)),
    element("p", { className: "what" }, what), element("p", { className: "soft", lang: "it" }, outline.join(" · "))));
}

function facet(kind, { name, values }, found) {
  const counted = values.map(([key, label, ids]) => [key, label, ids.filter(id => found.has(id)).length]);
  const shown = counted.filter(each => each[2]).sort((one, other) => other[2] - one[2]).slice(0, VALUES_SHOWN);
  const lines = shown.map(([key, label, count]) =>
    element("li", {}, element("a", { href: changed({ [kind]: key }) }, label), element("span", {}, count)));
  return lines.length && !asked.has(kind) ? [element("h2", {}, name), element("ul", { className: "counted" }, ...lines)] : [];
}

async function show() {
  catalogue = await file("catalogue");
  const text = (asked.get("q") ?? "").slice(0, 500), terms = termsIn(text), form = document.querySelector("[role=search]");
  const chosen = Object.entries(catalogue.facets).filter(([kind]) => asked.has(kind)).map(([kind, { name, values }]) => {
    const [key, label, ids] = values.find(([each]) => each === asked.get(kind)) ?? [asked.get(kind), asked.get(kind), []];
    form.append(element("input", { type: "hidden", name: kind, value: key }));
    return { name: `${name}: ${label}`, link: changed({ [kind]: "" }), ids };
  });
  const found = text.trim() && !terms.length ? [] : await search(terms, chosen);
  const page = Math.max(1, Math.min(parseInt(asked.get("page")) || 1, Math.ceil(found.length / A_PAGE)));
  const cards = await Promise.all(found.slice((page - 1) * A_PAGE, page * A_PAGE).map(card));
  const understood = terms.map(term => ({
    name: term.name ?? `“${term.typed}”`, link: changed({ q: terms.length > 1 ? text.replace(term.typed, "").trim() : "" }),
  }));
  form.elements.q.value = text;
  results.querySelector(".chosen").append(...[...understood, ...chosen].map(({ name, link }) =>
    element("a", { href: link, title: results.dataset.remove }, `${name} ×`)));
  results.querySelector(".hits").append(...cards);
  for (const [rel, other] of [["prev", page - 1], ["next", page + 1]]) {
    Object.assign(results.querySelector(`[rel=${rel}]`), { href: changed({ page: other }), hidden: other < 1 || (other - 1) * A_PAGE >= found.length });
  }
  document.getElementById("facets").append(...Object.entries(catalogue.facets).flatMap(each => facet(...each, new Set(found))));
  document.getElementById("nothing").hidden = found.length > 0;
  document.getElementById("total").textContent = `${found.length.toLocaleString(document.documentElement.lang)} ${results.dataset[found.length === 1 ? "one" : "many"]}`;
  results.hidden = false;
}

// A browser lets a page read no files from a disk.
if (location.protocol !== "file:") {
  document.getElementById("no-search").hidden = true;
  show().catch(() => { document.getElementById("no-search").hidden = false; });
}
