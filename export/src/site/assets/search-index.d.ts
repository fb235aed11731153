interface Window {
  /** What search-index.js defines. */
  expressSearchIndex: Entry[];
}
