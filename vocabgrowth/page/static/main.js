// Keeps the page in step with the study and the address.

import { setUpAdding } from "./adding.js";
import { addressOf, current, go } from "./address.js";
import { ask, clear, narrow } from "./asking.js";
import { showControls } from "./controls.js";
import { byId, element, refill, sameJson } from "./dom.js";
import { say } from "./messages.js";
import { cancelOwnWork, get } from "./server.js";
import { allWorks, follow, followOtherTabs, onStudyChange, study } from "./study.js";
import { setUpToolbar, showToolbar } from "./toolbar.js";
import { VIEWS } from "./views.js";
import { setUpWorks, showWorks } from "./works.js";

let shownView = null;
let askedAbout = null;

function showAddress() {
  const { view } = current();
  if (!view) return go(allWorks().length ? "works" : "start", "", { replace: true });
  if (view !== shownView) {
    shownView = document.body.dataset.view = view;
    document.title = view === "start" ? "vocabgrowth" : `${VIEWS[view].name} · vocabgrowth`;
    byId("heading").textContent = VIEWS[view].name;
    byId("purpose").textContent = VIEWS[view].purpose ?? "";
    byId("welcome").hidden = view !== "start";
    showMenu();
    showControls([]);
    say();
    clear();
    scrollTo(0, 0);
  }
  showTable();
  askedAbout = study.record;
  ask();
}

function showMenu() {
  const listed = Object.entries(VIEWS).filter(([, { group }]) => group);
  const link = ([view, { name }]) =>
    element("a", { id: `to-${view}`, href: addressOf(view), "aria-current": view === shownView && "page" }, name);
  refill(document.querySelector("nav"), [...new Set(listed.map(([, { group }]) => group))].map((group) =>
    element("div", {}, element("span", {}, group), listed.filter(([, each]) => each.group === group).map(link))));
}

function showTable() {
  byId("works").hidden = shownView !== "works" || !allWorks().length;
  if (!byId("works").hidden) showWorks();
}

function showStudy() {
  showToolbar();
  showTable();
  // An edit that changed nothing has still marked the view as stale.
  if (sameJson(study.record, askedAbout) && !byId("view").classList.contains("stale")) return;
  askedAbout = study.record;
  ask();
}

const setup = follow(await get("setup"));
setUpToolbar(setup);
setUpAdding(setup);
setUpWorks();
byId("cancel").onclick = cancelOwnWork;
addEventListener("hashchange", showAddress);
narrow.onchange = ask;
onStudyChange(showStudy);
followOtherTabs();
showToolbar();
showAddress();
document.body.dataset.ready = "yes";
