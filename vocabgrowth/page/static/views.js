// What each view is called and is for. Those with a `group` stand in the menu.

export const VIEWS = {
  start: { name: "How large is an author's vocabulary?" },
  experiment: { name: "The experiment of the original paper" },
  works: {
    group: "Texts", name: "Works",
    purpose: "Every other view uses the ticked works. Click a value to correct it, or a heading to sort by it.",
  },
  outline: {
    group: "Texts", name: "What counts",
    purpose: "An edition holds more than the author's work. Switch off whatever is someone else's.",
  },
  words: { group: "Words", name: "Word list", purpose: "How often does each word occur? Click a word to read it in context." },
  hapaxes: { group: "Words", name: "Rare words", purpose: "The words that occur only once (hapaxes), each in its context." },
  concordance: { group: "Words", name: "Concordance", purpose: "Every place where a word or phrase occurs, with the words around it." },
  forecast: {
    group: "Vocabulary", name: "Forecast",
    purpose: "How many distinct words (types) would there be in a text of more running words (tokens)?",
  },
  backtest: {
    group: "Vocabulary", name: "Backtest",
    purpose: "Each point forecasts the whole text's vocabulary from its beginning alone, so you can see how far to trust the method.",
  },
  compare: { group: "Vocabulary", name: "Compare", purpose: "Whose vocabulary is richer, at equal length?" },
  career: {
    group: "Vocabulary", name: "Career",
    purpose: "Did one author's vocabulary change over the years? The years come from the table of works.",
  },
  tree: { group: "Style", name: "Tree and map", purpose: "Which works are alike in their commonest words?" },
  distinctive: { group: "Style", name: "Distinctive words", purpose: "Which words does one group of works prefer, and which does it avoid?" },
  attribute: { group: "Style", name: "Attribute", purpose: "Which of the authors in the table of works wrote the questioned text?" },
  report: {
    group: "Share", name: "Report",
    purpose: "One file with every analysis that the ticked works allow. It opens in any browser, and can be printed.",
  },
};
