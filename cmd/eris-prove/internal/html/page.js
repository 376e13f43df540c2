"use strict";

const root = document.documentElement;
document.getElementById("theme").addEventListener("click", () => {
  const isDark = (root.dataset.theme ?? (matchMedia("(prefers-color-scheme: dark)").matches ? "dark" : "light")) === "dark";
  root.dataset.theme = isDark ? "light" : "dark";
});

// The i-th step has the i-th template as its goal.
const steps = [...document.querySelectorAll(".step")];
const goals = [...document.querySelectorAll("template")];
let current = -1;

function show(index) {
  if (index < 0) return;
  const text = steps[index].textContent.replace(/\s+/g, " ");
  document.getElementById("caption").textContent = "After " + (text.length > 110 ? text.slice(0, 110) + "…" : text);
  document.getElementById("goal").replaceChildren(goals[index].content.cloneNode(true));
}

function select(index) {
  steps[current]?.classList.remove("current");
  current = index;
  steps[current].classList.add("current");
  show(current);
}

// A link that ends in #step-7 opens the page at its seventh step.
const linked = Number(location.hash.match(/^#step-(\d+)$/)?.[1]) - 1;
if (steps[linked]) {
  select(linked);
  steps[linked].scrollIntoView({ block: "center" });
}

steps.forEach((step, index) => {
  // Not mouseenter: scrolling by key would then show whatever slides under a resting pointer.
  step.addEventListener("mousemove", (event) => {
    if (!step.dataset.pointed) show(index);
    step.dataset.pointed = "yes";
    event.stopPropagation();
  });
  step.addEventListener("mouseleave", () => {
    delete step.dataset.pointed;
    show(current);
  });
  step.addEventListener("click", () => select(index));
});

// Up and down scroll as usual, until a step has been chosen.
document.addEventListener("keydown", (event) => {
  const vertical = current < 0 ? {} : { ArrowDown: 1, ArrowUp: -1 };
  const move = { ArrowRight: 1, ArrowLeft: -1, ...vertical }[event.key];
  if (!move || steps.length === 0 || event.altKey || event.ctrlKey || event.metaKey) return;
  event.preventDefault();
  const next = current < 0 ? steps.findIndex((step) => step.getBoundingClientRect().top >= 0) : current + move;
  select(Math.min(Math.max(next, 0), steps.length - 1));
  steps[current].scrollIntoView({ block: "nearest" });
});
