// The user's texts and choices. They outlast a reload, but not the tab.

const KEY = location.pathname;

export const state = {
  texts: [],
  view: "outline",
  lang: "",
  lemmas: false,
  // Each is "" for the default, "all", "author:NAME" or "text:NAME".
  subject: "",
  career: "",
  questioned: "",
  to: "",
  continues: "",
  genre: "",
  method: "auto",
  by: "",
  length: "",
  title: "",
  ...JSON.parse(sessionStorage.getItem(KEY) ?? "{}"),
};

export function save() {
  try {
    sessionStorage.setItem(KEY, JSON.stringify(state));
  } catch {
    // With its storage full or switched off, the page still works until it is reloaded.
  }
}

export const authors = () => [...new Set(state.texts.map((text) => text.author).filter(Boolean))];

export const newText = (fields) => ({ author: "", year: "", switches: [], ...fields });
