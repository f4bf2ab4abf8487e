declare module '*?bundle' {
  /** The module with all its imports, as one minified script. */
  const source: string;
  export default source;
}
