/**
 * The content security policy, as a tag, because static hosts send no headers of ours.
 * @param {Record<string, string>} sources Where scripts, styles and so on may come from.
 */
export function policyTag(sources) {
  const directives = {
    "default-src": "'none'",
    "base-uri": "'none'",
    "form-action": "'none'",
    ...sources,
  };
  const content = Object.entries(directives).map((directive) => directive.join(" "));
  return `<meta http-equiv="Content-Security-Policy" content="${content.join("; ")}" />`;
}

export const POLICY_PLACE = "<!-- policy -->";

/** @returns {import("vite").Plugin} */
export function contentSecurityPolicy() {
  const tag = policyTag({
    "script-src": "'self' 'wasm-unsafe-eval'",
    "style-src": "'self'",
    "img-src": "'self' blob:",
    "connect-src": "'self'",
    "worker-src": "'self'",
    "manifest-src": "'self'",
  });
  return {
    name: "content-security-policy",
    apply: "build",
    transformIndexHtml: (html) => html.replace(POLICY_PLACE, tag),
  };
}
