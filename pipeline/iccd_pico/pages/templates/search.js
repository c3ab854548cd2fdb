// Starts Pagefind with the words that the form on another page sent. A browser lets it read no index from a disk.
if (location.protocol !== "file:") {
  document.getElementById("no-search").hidden = true;
  const translations = document.documentElement.lang === "it" ? { clear_search: "Cancella" } : {};
  const search = new PagefindUI({ element: "#search", pageSize: 20, showEmptyFilters: false, resetStyles: false, translations });
  document.querySelector("#search input").ariaLabel = document.querySelector("h1").textContent;
  search.triggerSearch(new URLSearchParams(location.search).get("q") ?? "");
}
