// What the notice that a server writes shares with the one that a browser makes.

export const NOTICE_ID = "expt-preview";

/** Its colours stand out on light and dark pages alike. The way out is at the right, clear of the indicator of `next dev`. */
export const NOTICE_STYLE =
  "position:fixed;z-index:2147483646;inset:auto 0 8px;margin:0 auto;box-sizing:border-box;width:fit-content;" +
  "max-width:calc(100vw - 16px);padding:8px 12px;border:1px solid #8a6d00;border-radius:8px;background:#ffe680;" +
  "color:#1f1a00;font:14px/20px system-ui,sans-serif;overflow-wrap:anywhere;display:flex;gap:12px;align-items:center";
