/** Options that keep a plot's text legible where it crosses a line. */
export const HALO = { stroke: "var(--surface)", strokeWidth: 5, fontWeight: 600 };

export const DASHED = { stroke: "currentColor", strokeDasharray: "5 4", strokeOpacity: 0.8 };
