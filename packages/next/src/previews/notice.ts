"use client";
import type { RequestPreview } from "@expt/runtime/preview";
import { showNotice, writeCookie } from "@expt/runtime/internal/preview";
import { useRouter } from "next/navigation.js";
import { useLayoutEffect } from "react";

/** Sets the preview's cookie, which a server component cannot, and shows the way out. */
export function Notice({ cohorts, setCookie }: Pick<RequestPreview, "cohorts" | "setCookie">): null {
  const router = useRouter();
  useLayoutEffect(() => {
    // The layouts, and the pages that the router has kept, may be from before the change.
    if (setCookie && writeCookie(setCookie)) router.refresh();
    showNotice(cohorts);
  }, [JSON.stringify(cohorts), setCookie]);
  return null;
}
